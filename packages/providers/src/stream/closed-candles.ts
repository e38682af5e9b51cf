import { HOUR, MINUTE, refuseMisspelt, SECOND, type CandleSeries } from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { LONGEST_DELAY, utcText } from '../time.js';
import { Backlog } from './backlog.js';
import { fillerDropper } from './filler.js';
import { Finality } from './finality.js';
import { GapWatch, type Blockage } from './gap-watch.js';
import type { Reporter } from './notice.js';
import { checkOptions, waitsOf, type StreamOptions } from './options.js';
import { Schedule } from './schedule.js';
import { Timer } from './timer.js';
import { tolerantFetcher } from './tolerant-fetcher.js';
import { WaitNotices } from './wait-notices.js';

const LONGEST_SLICE_MS = 30 * SECOND;
const QUICK_RETRY_MS = 2 * SECOND;

/**
 * Yields once for each candle that closes, in order, as the last of `history` candles. It catches up after
 * outages and sleeps through closed hours, and ends only by throwing the signal's reason or a provider's refusal.
 */
export async function* closedCandles(options: StreamOptions): AsyncGenerator<CandleSeries, never> {
  refuseMisspelt(options, [
    'provider',
    'instrument',
    'timeframe',
    'history',
    'known',
    'after',
    'pollMs',
    'delayMs',
    'clock',
    'signal',
    'onNotice',
    'formatTime',
  ]);
  checkOptions(options);
  const { provider, instrument, timeframe, history, known, after, signal } = options;
  const { pollMs, delayMs } = waitsOf(options);
  const { clock: machine = systemClock, formatTime = utcText } = options;
  const reporter: Reporter = { formatTime, notify: (kind, message) => options.onNotice?.({ kind, message }) };
  const schedule = new Schedule(provider, instrument, timeframe);
  const { duration, calendar } = schedule;
  const clock: Clock = {
    now: () => schedule.stamp(machine.now()),
    sleep: (ms, stop) => machine.sleep(ms, stop),
  };
  const timer = new Timer(clock, Math.min(pollMs, LONGEST_SLICE_MS), signal);
  const fetch = tolerantFetcher({ provider, pollMs, clock: machine, timer, reporter });
  const withoutFiller = fillerDropper(provider, { instrument, timeframe }, reporter);
  const finality = new Finality(schedule, provider.onlyWhole);
  const waiting = new WaitNotices(provider.name, schedule.hours, reporter);
  let backlog: Backlog | undefined;
  let gapWatch: GapWatch | undefined;
  let blocking: Blockage | undefined;

  for (;;) {
    signal?.throwIfAborted();
    // Read before the request: a candle that closes while it is under way may come back unfinished.
    const askedAt = clock.now();
    const closedBy = askedAt - delayMs;
    // Until a first candle is found, follow the clock, which a machine that has just booted may still correct.
    if (backlog?.cursor === undefined)
      backlog = new Backlog(schedule, reporter, { history, known, after, closedBy });
    const from = backlog.askFrom(blocking?.gap, timer.waited);
    const to = Math.max(from, calendar.start(askedAt)) + duration;
    const fetched = await fetch({ instrument, timeframe, from, to, signal });
    if (!fetched) continue;
    // A provider that learns its grid from its first reply needs a schedule of that grid.
    if (!schedule.grid && provider.grid?.() && !backlog.hasGivenOut) return yield* closedCandles(options);
    // So does one whose candles turn out to divide another clock's day. It goes on where this one stands.
    if (schedule.grid && (provider.grid?.() ?? schedule.grid).clock !== schedule.grid.clock)
      return yield* closedCandles(backlog.hasGivenOut ? { ...options, after: backlog.cursor } : options);

    const reply = withoutFiller(fetched);
    const whole = finality.wholeCandles(reply, { closedBy, now: clock.now(), waited: timer.waited });
    backlog.findStart(reply, closedBy);
    backlog.add(whole);
    if (backlog.cursor !== undefined) {
      if (backlog.wantsOlderHistory) continue;
      gapWatch ??= new GapWatch(duration, after ?? closedBy - LONGEST_DELAY, reporter);
      blocking = gapWatch.blocking(backlog.gaps(), reply, timer.waited);
      for (const candles of backlog.take(blocking?.gap.from ?? Infinity)) {
        signal?.throwIfAborted();
        yield candles;
      }
    }

    const awaited = backlog.cursor === undefined ? schedule.back(closedBy, 1) : schedule.next(backlog.cursor);
    const due = awaited + duration + delayMs;
    if (blocking) await timer.pause(blocking.patient ? pollMs : Math.min(pollMs, QUICK_RETRY_MS));
    else if (due > askedAt) {
      waiting.onTime(calendar.trueTime(askedAt));
      await timer.until(due, provider.local ? pollMs : Infinity);
    } else {
      const isPublished = reply.indexOf(awaited) >= 0;
      // A poll or two of delay is routine, except when nothing has been shown yet.
      if (askedAt - due >= 2 * Math.max(pollMs, provider.local ? MINUTE : 0) || !backlog.hasGivenOut)
        waiting.late(awaited, isPublished, timer.waited);
      // A candle still absent when the market has long been shut is not worth a weekend of polling.
      if (!isPublished && !provider.local && schedule.isLongShut(askedAt))
        await timer.until(schedule.hours.nextOpen(askedAt), HOUR);
      await timer.pause(pollMs);
    }
  }
}
