import type { Calendar, Release } from '@golddigger/calendar';
import {
  gridCalendar,
  HOUR,
  timeframeDuration,
  type CandleCalendar,
  type CandleGrid,
} from '@golddigger/candles';
import { clockOf, type Clock, type Slot } from './clock.js';
import { closureOf, type Exposure } from './exposure.js';
import type { CandleEvent, Jump } from './range-model.js';

/** How long the market stays stirred after a major release. */
const AFTERMATH = 3 * HOUR;
/** Of the events in one candle, the first of these counts. */
const GRAVEST_FIRST: CandleEvent[] = [
  'fomc',
  'data',
  'fomcHour',
  'dataHour',
  'fomcLater',
  'dataLater',
  'other',
];
const JUMP_OF: Partial<Record<CandleEvent, Jump>> = {
  fomc: 'fomc',
  fomcHour: 'fomc',
  data: 'data',
};

/** When one vendor's candles trade, and what is scheduled. */
export interface Timeline {
  duration: number;
  hours: CandleCalendar;
  clock: Clock;
  calendar: Calendar;
}

/** All that is known of a candle before it opens. */
export interface Place {
  slot: Slot;
  /** The market was shut just before it. */
  closure?: Exposure['closure'];
  event?: CandleEvent;
  /** When the release behind its event is due. */
  releaseTime?: number;
  jump?: Jump;
}

export function timelineOf(grid: CandleGrid, instrument: string, calendar: Calendar): Timeline {
  const duration = timeframeDuration(grid.timeframe);
  return { duration, hours: gridCalendar(grid, instrument), clock: clockOf(grid), calendar };
}

/** The places of the candles with these rising starts, past or coming, but for the first, which only precedes them. */
export function placesOf({ duration, hours, clock, calendar }: Timeline, starts: ArrayLike<number>): Place[] {
  const [first, last] = [starts[0], starts[starts.length - 1]].map(hours.trueTime);
  const releases = calendar.between(first - AFTERMATH, last + duration);
  const places: Place[] = [];
  for (let i = 1, oldest = 0; i < starts.length; i++) {
    const start = hours.trueTime(starts[i]);
    const closure = closureBetween(starts[i - 1], starts[i], duration, hours);
    const place: Place = { slot: clock.slotOf(starts[i]), closure, event: undefined, jump: closure };
    while (oldest < releases.length && releases[oldest].time <= start - AFTERMATH) oldest++;
    if (closure === 'weekend') place.event = closure;
    else
      for (let k = oldest; k < releases.length && releases[k].time < start + duration; k++)
        addRelease(place, start, releases[k]);
    places.push(place);
  }
  return places;
}

/** A few missing candles are no break, but days of them hide a gap as a weekend does. */
function closureBetween(
  before: number,
  start: number,
  duration: number,
  hours: CandleCalendar,
): Place['closure'] {
  const pause = start - before - duration;
  if (pause < duration / 2) return undefined;
  const closure = closureOf(pause);
  return closure === 'break' && hours.trades(start - duration / 2) ? undefined : closure;
}

function addRelease(place: Place, start: number, release: Release): void {
  const event = eventOf(release, start - release.time);
  if (!event || (place.event && GRAVEST_FIRST.indexOf(place.event) <= GRAVEST_FIRST.indexOf(event))) return;
  place.event = event;
  place.releaseTime = release.time;
  place.jump = place.closure ?? JUMP_OF[event];
}

function eventOf({ kind }: Release, age: number): CandleEvent | undefined {
  if (kind === 'other') return age <= 0 ? kind : undefined;
  const name = kind === 'fomc' ? kind : 'data';
  if (age <= 0) return name;
  return age < HOUR ? `${name}Hour` : `${name}Later`;
}
