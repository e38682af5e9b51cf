import { html, type Markup } from '../markup.js';

/** The first row holds the headings. `isBad` marks one of the others, counted from 0. */
export function figuresTable(
  label: string,
  [headings, ...rows]: string[][],
  isBad?: (row: number) => boolean,
): Markup {
  const row = ([name, ...cells]: string[], index: number): Markup => {
    const tone = !!isBad?.(index) && 'bad';
    return html`<tr>
      <th scope="row" class="${tone}">${name}</th>
      ${cells.map((cell) => html`<td class="${tone}">${cell}</td>`)}
    </tr>`;
  };
  return html`<div class="scroller" tabindex="0" role="region" aria-label="${label}">
    <table>
      <thead>
        <tr>
          ${headings.map((name) => html`<th scope="col">${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(row)}
      </tbody>
    </table>
  </div>`;
}
