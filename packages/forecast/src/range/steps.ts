import { HOUR, type CandleSeries } from '@golddigger/candles';
import { trueRangeAt } from './excursions.js';
import { mapLevels, type Levels } from './levels.js';
import { eventVariance, LONGEST_WINDOW, ordinaryVariance, pacesAt, steadyPace, type Paces } from './pace.js';
import { shapeIndex, type RangeModel, type Season } from './range-model.js';
import { placesOf, type Place, type Timeline } from './timeline.js';

/** The share of a release's variance that comes at once. The rest is spread over what is left of its candle. */
const AT_ONCE = 0.5;

/**
 * An unbroken stretch of trading within the candle that starts at `start`. Its `variance` is spread evenly, and its
 * `jump` is a variance that comes at `from`. `shape` is an index into the model's multiples.
 */
export type Step = [start: number, from: number, to: number, shape: number, variance: number, jump: number];

/** A weekend or a holiday as long, from the close to the open. */
export interface Weekend {
  from: number;
  to: number;
  /** What the jump at the open stays within, either way, by probability. */
  gap: Levels;
}

type Span = [from: number, to: number];

/** The paces at these rising indices. */
export function pacesOf(
  { season }: RangeModel,
  timeline: Timeline,
  candles: CandleSeries,
  indices: readonly number[],
): Paces[] {
  const before = Math.max(0, indices[0] - LONGEST_WINDOW);
  const places = placesOf(timeline, candles.timestamp.subarray(before, indices[indices.length - 1] + 1));
  const adjusted = places.map(
    (place, i) =>
      trueRangeAt(candles, before + 1 + i) / (usualAt(season, place) * multiplierAt(season, place)),
  );
  return indices.map((index) => pacesAt(adjusted, index - before - 1));
}

/** The last moment of trading in the candle that starts at `start`. */
export function closeOf(timeline: Timeline, start: number): number {
  const spans = spansOf(timeline, start);
  return spans[spans.length - 1][1];
}

/** The trading that follows the candle of `last`, in the candles that start before `until`. Gaps are log returns. */
export function stepsAfter(
  model: RangeModel,
  timeline: Timeline,
  { last, paces, until }: { last: number; paces: Paces; until: number },
): { steps: Step[]; weekends: Weekend[] } {
  const { hours, duration } = timeline;
  const starts = [last];
  for (let start = hours.next(last); hours.trueTime(start) < until; start = hours.next(start))
    starts.push(start);
  const steps: Step[] = [];
  const weekends: Weekend[] = [];
  placesOf(timeline, starts).forEach((place, i) => {
    const usual = usualAt(model.season, place);
    const multiplier = multiplierAt(model.season, place);
    const ordinary = ordinaryVariance(usual, multiplier, paces, i + 1);
    const added = eventVariance(usual, multiplier, paces);
    const shape = Math.min(shapeIndex(i + 1, place.jump), model.multiples.length - 1);
    const start = hours.trueTime(starts[i + 1]);
    // Ten days of m1 are 14,000 candles, and nearly all are this plain.
    if (
      !place.event &&
      !place.closure &&
      isUnbroken(start, duration) &&
      starts[i + 2] === starts[i + 1] + duration
    ) {
      steps.push([start, start, start + duration, shape, ordinary, 0]);
      return;
    }
    const { closure, releaseTime = -Infinity } = place;
    const own = cutAt(spansOf(timeline, starts[i + 1]), releaseTime).map((span): Step => [
      start,
      ...span,
      shape,
      0,
      0,
    ]);
    const released = releaseTime >= start ? own.filter(([, , to]) => to > releaseTime) : [];
    spread(own, released.length > 0 ? ordinary : ordinary + added, closure ? model.gapShares[closure] : 0);
    if (released.length > 0) spread(released, added, AT_ONCE);
    steps.push(...own);
    if (closure === 'weekend') {
      const gap = mapLevels((key) => model.gap[key] * usual * multiplier * steadyPace(paces));
      weekends.push({ from: closeOf(timeline, starts[i]), to: own[0][1], gap });
    }
  });
  return { steps, weekends };
}

/** Markets that shut for less than a day do so for a whole hour, so it cannot lie inside such a candle. */
function isUnbroken(start: number, duration: number): boolean {
  return (start % HOUR) + duration <= HOUR;
}

function cutAt(spans: Span[], time: number): Span[] {
  const at = spans.findIndex(([from, to]) => from < time && time < to);
  return at < 0 ? spans : spans.toSpliced(at, 1, [spans[at][0], time], [time, spans[at][1]]);
}

/** Adds a variance to these steps: a share of it at once, and the rest by their lengths. */
function spread(steps: Step[], variance: number, atOnce: number): void {
  const length = steps.reduce((sum, [, from, to]) => sum + to - from, 0);
  for (const step of steps) step[4] += (1 - atOnce) * variance * ((step[2] - step[1]) / length);
  steps[0][5] += atOnce * variance;
}

/** When the market is open within a candle. One that trades though the market is shut keeps hours of its own. */
function spansOf({ hours, duration }: Timeline, start: number): Span[] {
  const end = duration > HOUR ? hours.end(start) : start + duration;
  const spans: Span[] = [];
  for (let hour = start; hour < end; hour += HOUR) {
    const [from, to] = [hours.trueTime(hour), hours.trueTime(hours.lastOpen(Math.min(hour + HOUR, end)))];
    if (to <= from) continue;
    if (spans.at(-1)?.[1] === from) spans[spans.length - 1][1] = to;
    else spans.push([from, to]);
  }
  return spans.length > 0 ? spans : [[hours.trueTime(start), hours.trueTime(start) + end - start]];
}

function usualAt({ week, utc }: Season, { slot }: Place): number {
  return week[slot.week] * utc[slot.utc];
}

/** A lesser release is part of the season already, and counts only where it adds to it. */
function multiplierAt({ events }: Season, { event }: Place): number {
  if (!event) return 1;
  return event === 'other' ? Math.max(1, events[event]) : events[event];
}
