import { PROBABILITIES, type Levels } from '../range/levels.js';
import type { Interval, LevelsScore, Score } from '../record/score.js';
import { counted } from '../regression/indices.js';
import { days, levelName, listed, percent, tableLines } from './figures.js';

const between = ([low, high]: Interval): string => `${percent(low)} to ${percent(high)}`;
const forecasts = (count: number): string => `${counted(count)} forecast${count === 1 ? '' : 's'}`;

/** A score as its verdict, a small table and a few lines. */
export function describeScore(score: Score): string {
  const { scored, pending, missing, mismatched, span, range, signals, synthetic } = score;
  const lines = [
    range && (describeShortfall(score) ?? verdict(range)),
    span ? `Scored ${forecasts(scored)}, ${days(span)}.` : 'No forecast can be scored yet.',
    synthetic && 'They come from a model trained on synthetic data.',
    pending > 0 && `Left out: ${counted(pending)} whose deadline is after the last candle.`,
    missing > 0 && `Left out: ${counted(missing)} for which candles are missing.`,
    mismatched > 0 && `Left out: ${counted(mismatched)} whose close is not that of their candle.`,
    range ? `\n${table(range)}\n` : span && 'They have no range levels.',
    signals &&
      `The price went the way of ${percent(signals.hitRate)} of ${counted(signals.count)} buy and sell signals by their deadline, before costs.\n` +
        `A coin gets 50%, and the margin of error is ${between(signals.interval)}.\n` +
        'In a trend, always taking one side beats a coin too, so this does not show an edge.',
    span &&
      'The true share lies within its margin of error 19 times in 20. Margins allow for forecasts that overlap.',
  ];
  return lines.filter(Boolean).join('\n');
}

/** The warning for levels that are significantly short of their promise, if any are. */
export function describeShortfall({ range }: Score): string | undefined {
  if (!range?.short.length) return undefined;
  const figures = range.short.map(
    (key) =>
      `The ${levelName(key)} level held ${percent(range.coverage[key])} (margin of error ${between(range.interval[key])}).`,
  );
  return (
    `The levels are clearly too tight over ${forecasts(range.count)}, so stops on them are hit more often than stated. ` +
    `${figures.join(' ')} Train the model on newer candles.`
  );
}

function verdict({ interval, groups = {} }: LevelsScore): string {
  const tight = Object.entries(groups).flatMap(([name, { short }]) => (short.length > 0 ? name : []));
  if (tight.length > 0) return `The levels are clearly too tight across ${listed(tight)}.`;
  const [low, high] = interval['0.95'];
  if (high - low > 0.1) return 'There are too few forecasts to tell whether the levels hold.';
  return PROBABILITIES.some((key) => interval[key][1] < Number(key))
    ? 'The levels have held less often than promised, though luck could still explain it.'
    : 'No level is clearly short of its promise.';
}

function table({ coverage, interval, up, down, groups = {} }: LevelsScore): string {
  const shares = (held: Levels): string[] => PROBABILITIES.map((key) => percent(held[key]));
  return tableLines([
    ['Promised to hold', ...PROBABILITIES.map(levelName)],
    ['Held', ...shares(coverage)],
    ['  margin of error', ...PROBABILITIES.map((key) => between(interval[key]))],
    ['  highs alone', ...shares(up)],
    ['  lows alone', ...shares(down)],
    ...Object.entries(groups).map(([name, group]) => [
      `  across ${name} (${forecasts(group.count)})${group.short.length > 0 ? ': too tight' : ''}`,
      ...shares(group.coverage),
    ]),
  ]).join('\n');
}
