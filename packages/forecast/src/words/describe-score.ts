import { PROBABILITIES, type Levels } from '../range/levels.js';
import type { Interval, LevelsScore, Score } from '../record/score.js';
import { counted } from '../regression/indices.js';
import { days, percent } from './figures.js';

const promise = (key: keyof Levels): string => `${100 * Number(key)}%`;
const between = ([low, high]: Interval): string => `${percent(low)} to ${percent(high)}`;
const forecasts = (count: number): string => `${counted(count)} forecast${count === 1 ? '' : 's'}`;

/** A score as a few lines and a small table. */
export function describeScore(score: Score): string {
  const { scored, pending, missing, mismatched, span, range, signals, synthetic } = score;
  const lines = [
    span ? `Scored ${forecasts(scored)}, ${days(span)}.` : 'No forecast can be scored yet.',
    synthetic && 'They come from a model trained on synthetic data.',
    pending > 0 && `Left out: ${counted(pending)} whose deadline is after the last candle.`,
    missing > 0 && `Left out: ${counted(missing)} for which candles are missing.`,
    mismatched > 0 && `Left out: ${counted(mismatched)} whose close is not that of their candle.`,
    range
      ? `\n${table(range)}\n\n${describeShortfall(score) ?? verdict(range)}`
      : span && 'They have no range levels.',
    ...Object.entries(range?.groups ?? {}).map(([name, group]) => across(name, group)),
    signals &&
      `By the deadline the price had moved the way of ${percent(signals.hitRate)} of ${counted(signals.count)} buy and sell ` +
        `signals (${between(signals.interval)}), before costs. A coin gets 50%.`,
    span && 'Margins of error are 95% intervals that allow for overlapping horizons.',
  ];
  return lines.filter(Boolean).join('\n');
}

/** The warning for levels that are significantly short of their promise, if any are. */
export function describeShortfall({ range }: Score): string | undefined {
  if (!range?.short.length) return undefined;
  const figures = range.short.map(
    (key) =>
      `the ${promise(key)} level held ${percent(range.coverage[key])} (${between(range.interval[key])})`,
  );
  return (
    `The levels are significantly short of their promise: over ${forecasts(range.count)}, ${figures.join(', and ')}. ` +
    'Stops on them are hit more often than stated. Train the model on newer candles.'
  );
}

function across(name: string, { count, coverage, short }: LevelsScore): string {
  const [at50, at80, at95] = PROBABILITIES.map((key) => percent(coverage[key]));
  const fault = short.length > 0 ? ', which is significantly short of their promise' : '';
  return `Across ${name} (${forecasts(count)}) they held ${at50}, ${at80} and ${at95}${fault}.`;
}

function verdict({ interval }: LevelsScore): string {
  const [low, high] = interval['0.95'];
  if (high - low > 0.1) return 'These are too few to tell whether the levels hold.';
  return PROBABILITIES.some((key) => interval[key][1] < Number(key))
    ? 'The levels have held less often than promised, though luck could still explain it.'
    : 'No level is significantly short of its promise.';
}

function table({ coverage, interval, up, down }: LevelsScore): string {
  const rows = PROBABILITIES.map((key) => [
    ...[promise(key), percent(coverage[key]), between(interval[key])],
    ...[percent(up[key]), percent(down[key])],
  ]);
  return [['Level', 'Held', 'Margin of error', 'Highs', 'Lows'], ...rows]
    .map((cells) => cells.map((cell, i) => cell.padStart([7, 8, 18, 8, 8][i])).join(''))
    .join('\n');
}
