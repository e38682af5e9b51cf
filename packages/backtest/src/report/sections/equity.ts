import type { Backtest } from '../../backtest.js';
import { counted, moneyOf, percent } from '../../figures.js';
import { comparisonTable } from '../../words/comparison.js';
import { html, type Markup } from '../markup.js';
import { heading } from './heading.js';

export function equitySection(backtest: Backtest): Markup {
  const [header, ...columns] = comparisonTable(backtest);
  const rows = header.slice(1).map(
    (name, row) =>
      html`<tr>
        <th scope="row">${name}</th>
        ${columns.map((column) => html`<td>${column[row + 1]}</td>`)}
      </tr>`,
  );
  return html`<section id="equity">
    ${heading('Equity and drawdown', backtest)}
    <p class="lead">
      In price units for one unit held (for gold, dollars on one ounce), after the spread. Random signals
      trade by the same rule with a coin choosing the side; their line and figures are the median of
      ${counted(backtest.random.runs)} runs. Drawdown is the fall from a peak. Sharpe is a year's return
      divided by how much it swings.
    </p>
    <ul class="legend">
      <li><i class="swatch line model"></i>Model <b id="model-readout"></b></li>
      <li><i class="swatch line hold"></i>Buy and hold <b id="hold-readout"></b></li>
      <li><i class="swatch line random"></i>Random signals <b id="random-readout"></b></li>
      <li><i class="swatch random-band"></i>Middle 90% of random runs</li>
    </ul>
    <div
      id="equity-chart"
      class="chart"
      role="img"
      aria-label="Equity and drawdown beside the baselines"
    ></div>
    <div class="pair">
      <table>
        <thead>
          <tr>
            <td></td>
            ${columns.map(([name]) => html`<th scope="col">${name}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
      ${anatomy(backtest)}
    </div>
  </section>`;
}

function anatomy({ candles, trades, strategy }: Backtest): Markup | false {
  if (trades.length === 0) return false;
  const money = moneyOf(candles);
  const nets = trades.map(({ net }) => net);
  const mean = (values: number[]): string =>
    values.length === 0 ? 'none' : money.signed(values.reduce((sum, net) => sum + net) / values.length);
  const share = (count: number): string => percent(count / trades.length);
  const facts = [
    ['Net before the spread', money.signed(strategy.net + strategy.spreadPaid)],
    [
      'Average win / loss',
      `${mean(nets.filter((net) => net > 0))} / ${mean(nets.filter((net) => net <= 0))}`,
    ],
    ['Worst trade', money.signed(nets.reduce((worst, net) => Math.min(worst, net)))],
    ['Buys', share(trades.filter(({ side }) => side === 'buy').length)],
    ['Left at the target', share(trades.filter(({ exitReason }) => exitReason === 'target').length)],
  ];
  return html`<table>
    <thead>
      <tr>
        <th scope="col" colspan="2">The model's trades</th>
      </tr>
    </thead>
    <tbody>
      ${facts.map(
        ([name, value]) =>
          html`<tr>
            <th scope="row">${name}</th>
            <td>${value}</td>
          </tr>`,
      )}
    </tbody>
    <caption>
      A near target with no stop wins often and loses big, whoever picks the side. The share of trades won is
      no sign of skill.
    </caption>
  </table>`;
}
