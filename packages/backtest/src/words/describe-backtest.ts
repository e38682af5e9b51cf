import type { Backtest } from '../backtest.js';
import { counted, plural, utcDay } from '../figures.js';
import { caveatsOf } from './caveats.js';
import { comparisonTable } from './comparison.js';
import { GROUP_HEADINGS, groupRows } from './groups.js';
import { describeOddsScore, horizonsTable } from './horizons.js';
import { verdictOf, type Finding } from './verdict.js';

/** What was tested, in a phrase. */
export function subjectOf({ candles, synthetic, timeframe, horizon, refits, spread }: Backtest): string {
  const days = `${utcDay(candles.timestamp[0])} to ${utcDay(candles.timestamp[candles.length - 1])}`;
  const kind = `${synthetic ? 'synthetic ' : ''}${timeframe}`;
  return `${counted(candles.length)} ${kind} candles, ${days}, looking ${plural(horizon, 'candle')} ahead, trained ${plural(refits.length, 'time')}, spread ${spread}`;
}

/** The verdict, its caveats, and each of its three questions with the figures, as plain text for a terminal. */
export function describeBacktest(backtest: Backtest): string {
  const { headline, findings } = verdictOf(backtest);
  const [direction, trading, range] = findings.map(findingLines);
  const groups = groupRows(backtest.record.range).map(({ cells }) => cells);
  return [
    headline,
    `Backtest on ${subjectOf(backtest)}.`,
    ...caveatsOf(backtest).map((caveat) => `  Note: ${caveat}`),
    ...direction,
    ...trading,
    ...aligned(comparisonTable(backtest)),
    '    Amounts are in price units for one unit held. Random signals are the middle one of the runs.',
    "    Drawdown is the fall from a peak. Sharpe is a year's return divided by how much it swings.",
    '    With a near target and no stop most trades win, edge or not: judge by the net.',
    ...range,
    ...(groups.length > 0 ? aligned([GROUP_HEADINGS, ...groups]) : []),
    ...(backtest.horizons
      ? [...aligned(horizonsTable(backtest.horizons)), `    ${describeOddsScore(backtest)}`]
      : []),
    '    Forecasts that overlap count as one occasion.',
  ].join('\n');
}

function findingLines({ question, answer, evidence }: Finding): string[] {
  return ['', `  ${question} ${answer}.`, ...evidence.map((line) => `    ${line}`)];
}

function aligned(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return ['', ...rows.map((row) => `    ${row.map(pad).join('   ')}`)];
}
