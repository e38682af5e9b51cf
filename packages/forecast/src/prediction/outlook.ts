import type { MajorKind, Release } from '@golddigger/calendar';
import { refuseMisspelt } from '@golddigger/candles';
import { levelsAmong, priceLevels, QUANTILES, type RangeLevels } from '../range/levels.js';
import type { Step, Weekend } from '../range/steps.js';
import { touchProbability, type Reach } from './touch.js';

/** Where a forecast starts and ends, and what lies on the way. Times are epoch milliseconds. */
export interface Course {
  /** The start and the close of the last closed candle. */
  timestamp: number;
  close: number;
  /** When and at what price it starts: at that close, or at the options `now` and `price`. */
  from: number;
  price: number;
  /** The time asked for, or the last close before it if the market is shut then. */
  deadline: number;
  /** The scheduled releases, in order of time. */
  releases: Release[];
  /** Their gaps are in price units. */
  weekends: Weekend[];
}

/** How far the price may go until one deadline. Plain JSON. */
export interface RangeForecast extends Course {
  /** The prices that the high and the low will each stay within, by probability. */
  range: RangeLevels;
  /** The typical `ln(highest / lowest)`. */
  expectedRange: number;
  /** The whole distribution behind `range`. */
  reach: Reach;
  /** For each of the option `prices`, in its order: the `touchProbability`. */
  touches?: { price: number; probability: number }[];
  /** The kinds of release of which the calendar cannot say whether one is due. */
  uncovered?: MajorKind[];
  /** Why these levels are rougher than usual, in sentences for the trader. Mostly empty. */
  notes: string[];
}

/** The answers for every deadline up to its own, for `rangeUntil` and `levelsAlong`. Plain JSON. */
export interface Outlook extends Course {
  /** @internal */
  steps: Step[];
  /** @internal */
  multiples: number[][];
  /** @internal Each holds for the deadlines later than `after`. */
  unknown: { kind: MajorKind; after: number }[];
  /** @internal Each holds for the deadlines later than `after` and earlier than `before`. */
  caveats: { note: string; after?: number; before?: number }[];
}

/** What `forecastRange` gives for this deadline, in microseconds. */
export function rangeUntil(
  outlook: Outlook,
  until: number,
  options: { prices?: readonly number[] } = {},
): RangeForecast {
  refuseMisspelt(options, ['prices']);
  const { prices } = options;
  const { timestamp, close, from, price, steps } = outlook;
  if (!(until <= outlook.deadline))
    throw new RangeError(
      `This outlook ends at ${timeText(outlook.deadline)}, so it cannot answer for ${timeText(until)}.`,
    );
  checkTradingLeft(from, until, steps);
  const variances = outlook.multiples.map(() => 0);
  let deadline = from;
  for (let i = 0; i < steps.length && steps[i][1] < until; i++)
    deadline = addStep(variances, steps[i], until);

  const reach = reachFrom(outlook, variances);
  const uncovered = outlook.unknown.filter(({ after }) => after < deadline).map(({ kind }) => kind);
  return {
    timestamp,
    close,
    from,
    price,
    deadline,
    range: levelsOf(reach),
    expectedRange: reach.unit,
    reach,
    ...(prices && { touches: touchesOf(reach, prices) }),
    releases: outlook.releases.filter(({ time }) => time < deadline),
    weekends: outlook.weekends.filter(({ to }) => to < deadline),
    ...(uncovered.length > 0 && { uncovered }),
    notes: outlook.caveats
      .filter(({ after = -Infinity, before = Infinity }) => after < deadline && deadline < before)
      .map(({ note }) => note),
  };
}

/** For each coming candle: its `start`, its last moment of trading, and the levels until that `time`. */
export function levelsAlong(outlook: Outlook): { start: number; time: number; range: RangeLevels }[] {
  const { steps, deadline } = outlook;
  const variances = outlook.multiples.map(() => 0);
  return steps.flatMap((step, i) => {
    const [start, time] = [step[0], addStep(variances, step, deadline)];
    return steps[i + 1]?.[0] === start ? [] : { start, time, range: levelsOf(reachFrom(outlook, variances)) };
  });
}

export function touchesOf(reach: Reach, prices: readonly number[]): { price: number; probability: number }[] {
  return prices.map((price) => ({ price, probability: touchProbability(reach, price) }));
}

export function checkTradingLeft(from: number, until: number, steps: readonly Step[]): void {
  if (steps.length > 0 && steps[0][1] < until) return;
  const problem = until > from ? 'The market is shut' : 'The deadline has passed: there is no time';
  throw new RangeError(
    `${problem} from ${timeText(from)} until ${timeText(until)}. Choose a later deadline.`,
  );
}

export function timeText(time: number): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime())
    ? String(time)
    : `${date.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

/** Adds the part of a step that lies before `until`, and returns where that part ends. */
function addStep(variances: number[], [, from, to, shape, variance, jump]: Step, until: number): number {
  const end = Math.min(to, until);
  variances[shape] += jump + variance * ((end - from) / (to - from));
  return end;
}

function reachFrom({ price, multiples }: Outlook, variances: readonly number[]): Reach {
  const distance = (column: number): number => {
    let sum = 0;
    for (let shape = 0; shape < variances.length; shape++)
      sum += variances[shape] * multiples[shape][column] ** 2;
    return Math.sqrt(sum);
  };
  const unit = distance(QUANTILES.length);
  const side = QUANTILES.map((_, column) => distance(column) / unit);
  return { close: price, unit, probabilities: QUANTILES, up: side, down: side };
}

function levelsOf({ close, unit, up, down }: Reach): RangeLevels {
  return priceLevels({ up: levelsAmong(up), down: levelsAmong(down) }, close, unit);
}
