import type { PlainCandle } from './dukascopy/reply.js';
import { seededRandom } from './seeded-random.js';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** Each fault, with the longest that it lasts. Those that hide candles stay within the hour that users report. */
const LONGEST = {
  outage: 9 * HOUR,
  empty: 3 * HOUR,
  lag: 6 * HOUR,
  stall: 55 * MINUTE,
  'missing day': 55 * MINUTE,
  'missing candles': 55 * MINUTE,
  'wrong clock': 5 * HOUR,
  suspension: 30 * MINUTE,
};
type Fault = keyof typeof LONGEST;

export interface FeedOptions {
  /** The truth, oldest first. */
  candles: PlainCandle[];
  durationMs: number;
  /** The last moment of trading up to a time, at which a candle stops changing. */
  lastOpen(time: number): number;
  start: number;
  /** Sleeping past this time aborts `signal`. */
  end: number;
  seed: number;
  /** Whether the feed shows a candle while it is still being built. */
  showsUnfinished: boolean;
}

export interface FaultyFeed {
  clock: { now(): number; sleep(ms: number): Promise<void> };
  signal: AbortSignal;
  /** What the feed would send at this moment. Throws during an outage. */
  reply(from: number, to: number): PlainCandle[];
  /** The faults that a request or a sleep has met. */
  faultsMet: Set<string>;
}

/** A simulated machine and candle feed, on which one random fault follows another, with calm spells between. */
export function faultyFeed(options: FeedOptions): FaultyFeed {
  const { candles, durationMs, lastOpen, start, end, seed, showsUnfinished } = options;
  const { uniform } = seededRandom(seed);
  const faults = Object.keys(LONGEST) as Fault[];
  const faultsMet = new Set<string>();
  const stop = new AbortController();
  let time = start;
  let spell: { fault?: Fault; left: number; began: number; size: number } = {
    left: HOUR,
    began: time,
    size: 0,
  };

  const longest = (fault: Fault): number =>
    Math.min(LONGEST[fault], fault === 'missing candles' ? 4 * durationMs : Infinity);
  const nextFault = (last: Fault | undefined): Fault | undefined => {
    if (!last) return faults[Math.floor(uniform() * faults.length)];
    // A feed that comes back often has holes at first. With long candles, only then can a hole lie before a whole one.
    return ['outage', 'empty', 'suspension'].includes(last) && uniform() < 0.6
      ? 'missing candles'
      : undefined;
  };
  const maybeSuspend = (): void => {
    if (spell.fault !== 'suspension' || uniform() > 0.05) return;
    faultsMet.add('suspension');
    time += spell.size ** 3 * DAY;
  };
  const sleep = async (ms: number): Promise<void> => {
    maybeSuspend();
    // Real timers fire a little late.
    time += ms + 2;
    if ((spell.left -= ms) <= 0) {
      const fault = nextFault(spell.fault);
      const left = fault ? uniform() * longest(fault) : 20 * MINUTE + uniform() * 2 * HOUR;
      spell = { fault, left, began: time, size: uniform() };
    }
    if (time > end) stop.abort();
    stop.signal.throwIfAborted();
  };

  const reply = (from: number, to: number): PlainCandle[] => {
    const { fault, began, size } = spell;
    if (fault && fault !== 'suspension') faultsMet.add(fault);
    if (fault === 'outage') throw new Error('simulated outage');
    const reached = fault === 'stall' ? began : fault === 'lag' ? time - size * 55 * MINUTE : time;
    const hiddenDay = Math.floor((began - size * DAY) / DAY);
    const isHidden = ({ timestamp }: PlainCandle): boolean =>
      fault === 'empty' ||
      (fault === 'missing day' && Math.floor(timestamp / DAY) === hiddenDay) ||
      (fault === 'missing candles' && (timestamp / durationMs) % 3 === 0);
    const sent = candles
      .filter(({ timestamp }) => timestamp >= from && timestamp < to && timestamp < reached)
      .filter((candle) => !isHidden(candle) && (showsUnfinished || candle.timestamp + durationMs <= reached))
      .map((candle) =>
        partOf(
          candle,
          (reached - candle.timestamp) / (lastOpen(candle.timestamp + durationMs) - candle.timestamp),
        ),
      );
    maybeSuspend();
    return sent;
  };

  const now = (): number =>
    Math.floor(time + (spell.fault === 'wrong clock' ? (spell.size - 0.5) * 6 * HOUR : 0));
  return { clock: { now, sleep }, signal: stop.signal, reply, faultsMet };
}

function partOf(candle: PlainCandle, share: number): PlainCandle {
  if (share >= 1) return candle;
  return {
    ...candle,
    close: candle.open + share * (candle.close - candle.open),
    volume: share * candle.volume,
  };
}
