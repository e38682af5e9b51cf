import type { CandleSeries } from '@golddigger/candles';
import { excursionsAfter, type Excursions } from './excursions.js';
import type { Expectations } from './fit-season.js';
import { QUANTILES } from './levels.js';
import { eventVariance, ordinaryVariance, pacesAt } from './pace.js';
import { JUMPS, shapeIndex, type Jump, type Shape } from './range-model.js';
import { select } from './select.js';
import type { Place } from './timeline.js';

/** What gold's ordinary candles have shown, for a history too short to show its own. */
const ORDINARY: Shape = [0.01, 0.04, 0.08, 0.16, 0.24, 0.32, 0.41, 0.58, 0.83, 1.13, 1.42, 1.73, 2.2, 0.92];
/** A jump puts most of the range on one side, and its size is less sure. So a multiple z is taken to be t · z^t. */
const TAILS: Record<Jump, number> = { weekend: 1.2, break: 1.1, fomc: 1.2, data: 1.05 };
const PROBABILITIES = [...QUANTILES, 0.5];
/** Enough for a level to hold within half a point. */
const MOST_TRIALS = 8000;
/** Horizons that overlap more than this tell nothing new. */
const MOST_OVERLAP = 16;
/** A jump is measured in horizons of these lengths, where it makes most of the variance. */
const JUMP_HORIZONS = [1, 2, 4, 8, 16];

/** `places` and the expectations begin at the second candle. */
export interface History extends Expectations {
  candles: CandleSeries;
  places: readonly Place[];
}

/** One horizon of the past: the variance that each shape had in it, and the moves that came. */
interface Trial extends Excursions {
  variances: number[];
}

/** The shapes of the `JUMPS`, measured on those from candle `from` on. */
export function fitJumpShapes(history: History, from: number): Shape[] {
  const tails = [...JUMPS.map((jump) => TAILS[jump]), ...JUMP_HORIZONS.map(() => 1)];
  const priors = tails.map((tail) => ORDINARY.map((multiple) => tail * multiple ** tail));
  return JUMPS.map((jump, shape) => {
    const onsets = onsetsOf(history, jump, from);
    const trials = JUMP_HORIZONS.flatMap((horizon) =>
      onsets
        .map((onset, i) => onset - 1 - Math.floor(scattered(i) * horizon))
        .filter((index) => index > 0 && index + horizon < history.candles.length)
        .map((index) => trialAt(history, index, horizon)),
    ).filter(({ variances }) => 2 * variances[shape] > variances.reduce((sum, part) => sum + part));
    return solveShape(trials, priors, shape, Math.min(onsets.length, trials.length));
  });
}

/** The shape of the candles that double the horizon which `shapes` reach, measured on those from `from` on. */
export function fitNextShape(history: History, from: number, shapes: readonly Shape[]): Shape {
  const horizon = 2 ** (shapes.length - JUMPS.length);
  const starts = history.candles.length - horizon - from;
  const count = Math.min(starts, MOST_TRIALS, Math.ceil((MOST_OVERLAP * starts) / horizon));
  const trials = Array.from({ length: count }, (_, i) =>
    trialAt(history, from + Math.floor(((i + scattered(i)) * starts) / count), horizon),
  ).filter(({ variances }) => variances[shapes.length] > 0);
  const prior = horizon === 1 ? ORDINARY : shapes[shapes.length - 1];
  return solveShape(trials, [...shapes, prior], shapes.length, Math.min(trials.length, starts / horizon));
}

/**
 * The multiples at which the levels would have held as often as they promise, given those of the other shapes. They
 * are drawn towards the prior, `shapes[own]`, the more so the fewer `separate` horizons reached that far into the tail.
 */
function solveShape(
  trials: readonly Trial[],
  shapes: readonly Shape[],
  own: number,
  separate: number,
): Shape {
  if (trials.length === 0) return shapes[own];
  const needed = new Float64Array(2 * trials.length);
  let floor = 0;
  return PROBABILITIES.map((probability, column) => {
    const isRange = column === QUANTILES.length;
    const squares = shapes.map((shape, index) => (index === own ? 0 : shape[column] ** 2));
    for (let i = 0; i < trials.length; i++) {
      const { up, down, variances } = trials[i];
      let known = 0;
      for (let index = 0; index < variances.length; index++) known += variances[index] * squares[index];
      needed[2 * i] = ((isRange ? up + down : up) ** 2 - known) / variances[own];
      needed[2 * i + 1] = ((isRange ? up + down : down) ** 2 - known) / variances[own];
    }
    // Of n values it takes the p·(n + 1)-th to hold for a new one with probability p. Each horizon gives two.
    const rank = Math.floor(probability * (1 + 1 / (2 * separate)) * needed.length);
    const measured = Math.sqrt(Math.max(0, select(needed, Math.min(rank, needed.length - 1))));
    const trust = separate / (separate + 10 + 1 / (1 - probability));
    const multiple = trust * measured + (1 - trust) * shapes[own][column];
    return isRange ? multiple : (floor = Math.max(floor, multiple));
  });
}

function trialAt(
  { candles, places, usual, multiplier, adjusted }: History,
  index: number,
  horizon: number,
): Trial {
  const paces = pacesAt(adjusted, index - 1);
  const variances = new Array<number>(shapeIndex(horizon) + 1).fill(0);
  for (let ahead = 1, i = index; ahead <= horizon; ahead++, i++) {
    variances[shapeIndex(ahead, places[i].jump)] +=
      ordinaryVariance(usual[i], multiplier[i], paces, ahead) + eventVariance(usual[i], multiplier[i], paces);
  }
  const { up, down } = excursionsAfter(candles, index, horizon);
  return { up, down, variances };
}

/** The indices of the candles in which such a jump begins. */
function onsetsOf({ places }: History, jump: Jump, from: number): number[] {
  const onsets: number[] = [];
  for (let i = from; i < places.length; i++)
    if (places[i].jump === jump && (places[i].closure || places[i].event === jump)) onsets.push(i + 1);
  return onsets;
}

/** Spreads 0, 1, 2… evenly over 0 to 1 in no rhythm, so that a choice of candles favours no time of day. */
function scattered(count: number): number {
  return (count * Math.SQRT2) % 1;
}
