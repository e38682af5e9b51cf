import { resolve } from 'node:path';
import { followCalendar } from '@golddigger/calendar';
import { DAY, marketHours, MINUTE, refuseDoubts, timeframeDuration } from '@golddigger/candles';
import { defaultModelPath, readLoggedForecasts } from '@golddigger/forecast';
import { ProviderError, SettingsError } from '@golddigger/providers';
import { contextOf } from '../run/context.js';
import type { Listener, RunBasics } from '../run/listener.js';
import { checkOptions, type RunOptions } from '../run/options.js';
import { runForecaster } from '../run/run-forecaster.js';
import { firstSpread, namedBy, subjectOf } from '../run/set-up.js';
import type { CandleSource, Subject } from '../run/source.js';
import { fitModel, type FitterParts } from './fitter.js';
import { History } from './history.js';
import { ModelFiles } from './model-files.js';
import { claimName } from './only-instance.js';
import { refittingListener } from './refitting.js';
import { storingListener } from './storing.js';

export interface AutoOptions extends Omit<RunOptions, 'model'> {
  /** The user's own model, if there is one. It is never written: refits go beside it, as `NAME.auto.dat`. */
  model?: string;
  /** The folder of the rolling file. */
  dataDir: string;
  /** The file of a `logListener`. After a restart, the run carries on from its last forecast. */
  log?: string;
  /** How far back to download. Default: two years of m15, and about as many candles of other timeframes. */
  historyDays?: number;
}

/** After a longer absence, the older candles are stored but not forecast. */
const LONGEST_CATCH_UP_MS = 31 * DAY;
const RETRY_MS = { first: MINUTE, longest: 15 * MINUTE };

/**
 * `runForecaster` for a run that looks after itself. With no model it gets the history and trains one. It stores each
 * closed candle in the rolling file, refits every 30 days, and catches up after a restart.
 */
export async function runAuto(options: AutoOptions): Promise<void> {
  checkOptions(options);
  const { source, listeners = [], dataDir, historyDays } = options;
  if (historyDays !== undefined && !(historyDays >= 1 && historyDays <= 36_500))
    throw new RangeError(`historyDays must be from 1 to 36,500, not ${historyDays}.`);
  const stop = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, stop.signal]) : stop.signal;
  const context = contextOf({ ...options, signal });

  const found = await source.identify?.(options, context);
  const named = namedBy(options, found);
  const files = new ModelFiles(options.model ?? defaultModelPath(named.timeframe ?? 'm15'), named);
  await files.load(context.reporter);
  const hasModel = files.current !== undefined;
  const subject = subjectOf(named, files.current?.model);
  const release = await claimName(resolve(files.refitPath));
  if (!release)
    throw new Error(
      `Another predictor already looks after ${files.refitPath}. Stop it first, or drop --auto.`,
    );

  try {
    const basics = { ...context, ...subject, source: source.about };
    const opened = await patiently(() => source.open(subject, context), basics, listeners);
    if (!opened.feed)
      throw new SettingsError(`--auto needs a live feed that has history, and ${source.about.name} is none.`);
    const { synthetic = false } = source.about;
    const followed = { path: found && opened.path, synthetic };
    const history = new History({ dataDir, ...subject }, opened.feed, followed, context);
    const parts: FitterParts = {
      ...{ ...subject, history, files, historyDays, synthetic, timeZone: opened.feed.timeZone },
      onProgress: (progress) => listeners.forEach((listener) => listener.progress?.(progress)),
    };
    if (!hasModel) {
      // Whatever the run would refuse is refused before the long work.
      if (found?.doubts) refuseDoubts(found.doubts.path, found.doubts);
      firstSpread(options, opened, { instrument: subject.instrument, candles: found?.candles });
      const { calendar } = await followCalendar({ files: options.events, dataDir });
      context.reporter.note(
        `There is no model at ${files.ownPath}, so one is trained. That is done once, and takes minutes.`,
      );
      await patiently(() => fitModel(parts, calendar, context), basics, listeners);
    }

    const earlier = await history.rows().catch(() => undefined);
    const trainedUpTo = files.current?.model.span?.to;
    // A model that has just been trained may know a candle that the feed has yet to give out.
    const next =
      (await nextToForecast(options.log, subject, context.clock.now())) ??
      (hasModel ? undefined : trainedUpTo);
    const resume = { earlier, after: resumeAfter(next, trainedUpTo, context.clock.now()) };
    const keepers: Listener[] = [{ close: () => stop.abort() }, refittingListener(parts, listeners)];
    if (history.whyNotStored)
      context.reporter.note(`The candles are not stored in ${history.path}: ${history.whyNotStored}.`);
    else keepers.push(storingListener(history));
    const resumed: CandleSource = {
      about: source.about,
      identify: found && (async () => found),
      open: async () => ({ ...opened, steps: (request) => opened.steps({ ...request, resume }) }),
    };
    const model = files.follow(subject);
    await runForecaster({
      ...options,
      ...subject,
      signal,
      model,
      source: resumed,
      listeners: [...keepers, ...listeners],
    });
  } finally {
    release();
  }
}

/** The candle after the log's last forecast. Until that has closed, the last one again, so that there is one to show. */
async function nextToForecast(
  log: string | undefined,
  { instrument, timeframe }: Subject,
  now: number,
): Promise<number | undefined> {
  const subjects = log === undefined ? [] : await readLoggedForecasts(log).catch(() => []);
  const own = subjects.find((other) => other.instrument === instrument && other.timeframe === timeframe);
  const last = own?.forecasts.at(-1)?.timestamp;
  if (last === undefined) return undefined;
  const hasClosed = marketHours(instrument).nextCandle(last, timeframe) + timeframeDuration(timeframe) <= now;
  return hasClosed ? last + 1 : last;
}

/** Just before `next`, but never within the model's own candles. */
function resumeAfter(next: number | undefined, trainedUpTo = -Infinity, now: number): number | undefined {
  if (next === undefined || next > now) return undefined;
  return Math.max(next, trainedUpTo, now - LONGEST_CATCH_UP_MS) - 1;
}

/** Waits out a feed that is down, as it may be when the machine has just started. */
async function patiently<Result>(
  attempt: () => Promise<Result>,
  run: RunBasics,
  listeners: readonly Listener[],
): Promise<Result> {
  const { reporter, clock, signal, formatTime } = run;
  let since: number | undefined;
  for (let waitMs = RETRY_MS.first; ; waitMs = Math.min(2 * waitMs, RETRY_MS.longest)) {
    try {
      return await attempt();
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof ProviderError) || error.kind === 'refused') throw error;
      const pauseMs = Math.max(waitMs, error.retryAfterMs ?? 0);
      reporter.warn(`${error.message} Next try at ${formatTime(clock.now() + pauseMs)}.`);
      since ??= clock.now();
      for (const listener of listeners) await listener.waiting?.(since, run);
      await clock.sleep(pauseMs, signal);
    }
  }
}
