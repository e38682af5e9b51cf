import { html, type Markup } from '../markup.js';

/** Every section says when its data is synthetic, since a screenshot may show just one. */
export function heading(text: string, { synthetic }: { synthetic: boolean }): Markup {
  return html`<h2>${text} ${synthetic && html`<span class="tag">Synthetic data</span>`}</h2>`;
}
