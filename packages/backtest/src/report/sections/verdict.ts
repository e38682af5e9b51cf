import type { Backtest } from '../../backtest.js';
import { caveatsOf } from '../../words/caveats.js';
import { subjectOf } from '../../words/describe-backtest.js';
import { verdictOf, type Finding } from '../../words/verdict.js';
import { html, type Markup } from '../markup.js';

export function verdictSection(backtest: Backtest, title: string | undefined): Markup {
  const { headline, tone, findings } = verdictOf(backtest);
  const caveats = caveatsOf(backtest).map((caveat) => html`<li>${caveat}</li>`);
  return html`<header id="verdict">
    <h1 class="${tone}">${headline}</h1>
    <p class="subject">
      ${backtest.synthetic && html`<span class="tag">Synthetic data</span>`}
      Backtest${title && html` of <bdi>${title}</bdi>`}: ${subjectOf(backtest)}.
    </p>
    <div class="findings">${findings.map(card)}</div>
    ${
      caveats.length > 0 &&
      html`<ul class="caveats">
        ${caveats}
      </ul>`
    }
  </header>`;
}

function card({ question, answer, tone, evidence }: Finding): Markup {
  return html`<article class="finding">
    <p class="question">${question}</p>
    <p class="answer ${tone}">${answer}</p>
    <ul>
      ${evidence.map((line) => html`<li>${line}</li>`)}
    </ul>
  </article>`;
}
