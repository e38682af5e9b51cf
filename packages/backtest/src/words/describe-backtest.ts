import type { Backtest } from '../backtest.js';
import { counted, plural, utcDay } from '../figures.js';
import { caveatsOf } from './caveats.js';
import { comparisonTable } from './comparison.js';
import { describeOddsScore, horizonsTable } from './horizons.js';
import { verdictOf } from './verdict.js';

/** What was tested, in a phrase. */
export function subjectOf({ candles, synthetic, timeframe, horizon, refits, spread }: Backtest): string {
  const days = `${utcDay(candles.timestamp[0])} to ${utcDay(candles.timestamp[candles.length - 1])}`;
  const kind = `${synthetic ? 'synthetic ' : ''}${timeframe}`;
  return `${counted(candles.length)} ${kind} candles, ${days}, horizon ${horizon}, ${plural(refits.length, 'fit')}, spread ${spread}`;
}

/** The verdict, the figures beside the baselines and the caveats, as plain text for a terminal. */
export function describeBacktest(backtest: Backtest): string {
  const { headline, findings } = verdictOf(backtest);
  return [
    `Walk-forward backtest on ${subjectOf(backtest)}.`,
    headline,
    ...findings.flatMap(({ question, answer, evidence }) => [`  ${question} ${answer}.`, `    ${evidence}`]),
    ...(backtest.horizons
      ? [...aligned(horizonsTable(backtest.horizons)), `  ${describeOddsScore(backtest)}`]
      : []),
    ...aligned(comparisonTable(backtest)),
    '  Amounts are in price units for one unit held. Random signals: the median run.',
    '  With a near target and no stop most trades win, edge or not: judge by the net.',
    ...caveatsOf(backtest).map((caveat) => `  Note: ${caveat}`),
  ].join('\n');
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('   ')}`);
}
