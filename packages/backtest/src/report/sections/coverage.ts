import type { Levels } from '@golddigger/forecast';
import type { Backtest } from '../../backtest.js';
import { percent } from '../../figures.js';
import { LEVELS } from '../../statistics/side-coverage.js';
import { allowedMiss } from '../../words/verdict.js';
import { html, type Markup } from '../markup.js';
import { groupsTable } from './groups.js';
import { heading } from './heading.js';

/** The gauges reach at least this far either side of the promise. */
const LEAST_REACH = 0.05;

export function coverageSection(backtest: Backtest): Markup {
  const { record, sideCoverage } = backtest;
  const rows: [string, Levels][] = [
    ['Both', record.range.coverage],
    ['Highs', sideCoverage.up],
    ['Lows', sideCoverage.down],
  ];
  const misses = rows.flatMap(([, held]) => LEVELS.map((key) => Math.abs(held[key] - Number(key))));
  const reach = Math.max(LEAST_REACH, 1.15 * Math.max(...misses), allowedMiss(backtest, 0.5, 1));
  const level = (key: keyof Levels): Markup =>
    html`<article class="level">
      <h3>Promised ${100 * Number(key)}%</h3>
      ${rows.map(([name, held]) => gauge(name, held[key], Number(key), { reach, slack: allowedMiss(backtest, Number(key), name === 'Both' ? 2 : 1) }))}
      <p class="gauge ends">
        <span></span><span><span>too tight</span><span>too wide</span></span>
      </p>
    </article>`;
  return html`<section id="coverage">
    ${heading('How often the levels held', backtest)}
    <p class="lead">
      A stop at the 95% level should be reached in one forecast out of twenty. Each level is for one side, so
      the price leaves a whole box more often than that. The line is the promise, the shade is how far luck
      may take a level from it, and the dot is how often the level held.
    </p>
    <div class="levels">${LEVELS.map(level)}</div>
    ${groupsTable(record.range)}
  </section>`;
}

function gauge(
  name: string,
  held: number,
  promised: number,
  { reach, slack }: { reach: number; slack: number },
): Markup {
  const miss = held - promised;
  const tone = miss < -slack ? 'bad' : miss > slack ? 'mixed' : 'good';
  return html`<p class="gauge">
    <span>${name}</span>
    <span class="track" aria-hidden="true">
      <i class="slack" style="width: ${percent(slack / reach)}"></i>
      <i class="promise"></i>
      <i class="dot ${tone}" style="left: ${percent(0.5 + miss / reach / 2)}"></i>
    </span>
    <b>${percent(held)}</b>
  </p>`;
}
