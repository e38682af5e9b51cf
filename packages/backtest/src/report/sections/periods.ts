import type { Backtest } from '../../backtest.js';
import { counted, moneyOf, percent, ratio, signedPercent } from '../../figures.js';
import type { Period } from '../../statistics/periods.js';
import { LEVELS } from '../../statistics/side-coverage.js';
import { html, type Markup } from '../markup.js';
import { heading } from './heading.js';

const COLUMNS = [
  ['Period', 'Net', '', 'Buy and hold', 'Trades', 'Direction right', 'Skill'],
  ['50% held', '80% held', '95% held', 'Error ÷ ATR’s', '÷ seasonal'],
].flat();

export function periodsSection(backtest: Backtest): Markup {
  const { candles, periods, record, strategy, buyAndHold, trades } = backtest;
  const money = moneyOf(candles);
  const largest = Math.max(...periods.map(({ net }) => Math.abs(net)));
  const row = (period: Omit<Period, 'from' | 'candles'>, withBar: boolean): Markup => {
    const { name, net, direction, range } = period;
    const tone = net < 0 ? 'bad' : net > 0 && 'good';
    const cells = [
      money.signed(period.buyAndHoldNet),
      counted(period.trades),
      percent(direction?.hitRate),
      signedPercent(direction?.skill),
      ...LEVELS.map((key) => percent(range?.coverage[key])),
      ratio(range?.pinballRatio),
      ratio(range?.seasonalPinballRatio),
    ];
    return html`<tr>
      <th scope="row">${name}</th>
      <td class="${tone}">${money.signed(net)}</td>
      <td class="bar">
        ${withBar && tone && html`<i class="${tone}" style="width: ${percent(Math.abs(net) / largest / 2)}"></i>`}
      </td>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  };
  const total = { name: 'All', net: strategy.net, buyAndHoldNet: buyAndHold.net, trades: trades.length };
  return html`<section id="periods">
    ${heading('Results by period', backtest)}
    <p class="lead">
      A real edge shows in most periods, not in one. Skill is how much less error the direction had than
      predicting no move, so above 0 is better. The last two columns divide the levels' error by that of
      levels from plain and from seasonal ATR, so below 1 is better. Short periods stray further by chance.
      <span class="when-narrow">Swipe the table for more columns.</span>
    </p>
    <div class="scroller" tabindex="0" role="region" aria-label="Results by period">
      <table>
        <thead>
          <tr>
            ${COLUMNS.map((name) => (name ? html`<th scope="col">${name}</th>` : html`<td class="bar"></td>`))}
          </tr>
        </thead>
        <tbody>
          ${periods.map((period) => row(period, true))}
        </tbody>
        <tfoot>
          ${row({ ...record, ...total }, false)}
        </tfoot>
      </table>
    </div>
  </section>`;
}
