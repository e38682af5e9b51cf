import type { Backtest } from '../../backtest.js';
import { counted, percent } from '../../figures.js';
import { describeOddsScore, horizonsTable, isTooTight } from '../../words/horizons.js';
import { html, type Markup } from '../markup.js';
import { heading } from './heading.js';
import { figuresTable } from './table.js';

/** How the levels held for other deadlines than the model's own, and how the odds of a trade did. */
export function horizonsSection(backtest: Backtest): Markup | undefined {
  const { horizons, odds } = backtest;
  if (!horizons) return undefined;
  const tenths = odds?.tenths.map(({ said, happened, trades }) => [
    percent(said),
    percent(happened),
    counted(trades),
  ]);
  return html`<section id="horizons">
    ${heading('Any deadline, and the odds of a trade', backtest)}
    <p class="lead">
      The same models were asked for other deadlines, at a sample of the candles. Forecasts that overlap count
      as one occasion. With a hundred occasions, chance alone moves the 50% level by about 3 points.
    </p>
    ${figuresTable('Coverage by horizon', horizonsTable(horizons), (row) => isTooTight(horizons[row]))}
    <p class="lead">
      ${describeOddsScore(backtest)} The table sorts them by that chance, ten points to a row. Their stops and
      targets lie between a tenth of the typical range and twice it, with no spread. A rising candle that
      reaches both is taken to have met its low first.
    </p>
    ${tenths && figuresTable('The odds of a trade', [['Stop first: said', 'Happened', 'Trades'], ...tenths])}
  </section>`;
}
