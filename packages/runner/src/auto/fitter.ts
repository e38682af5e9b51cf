import { availableParallelism } from 'node:os';
import type { Calendar } from '@golddigger/calendar';
import { DAY, findDamage, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { hasLevels, WARM_UP, type ForecastModel } from '@golddigger/forecast';
import type { RunContext } from '../run/context.js';
import type { Progress } from '../run/listener.js';
import type { Subject } from '../run/source.js';
import { fitInWorker, type FitJob } from './fit-in-worker.js';
import type { History } from './history.js';
import type { ModelFiles } from './model-files.js';

/** About 50,000 candles, or a few years: enough for the weekends and releases that the levels learn from. */
const HISTORY_DAYS: Record<Timeframe, number> = {
  m1: 90,
  m5: 270,
  m15: 730,
  m30: 730,
  h1: 1460,
  h4: 2190,
  d1: 2190,
};
/** As the trainer's default. The time of the direction fit grows with the square of its samples. */
const MOST_SAMPLES = 60_000;
/** The latest this many are trained on, so that a file that grows for years does not slow each refit. */
const MOST_CANDLES = 300_000;
/** Fewer leave next to none to judge the levels on. */
const FEWEST_CANDLES = 200;

export interface FitterParts extends Subject {
  history: History;
  files: ModelFiles;
  historyDays?: number;
  synthetic: boolean;
  /** The zone that the feed's candles were read in, which helps to learn their grid. */
  timeZone?: string;
  onProgress(progress: Progress | undefined): void;
}

/**
 * Gets the history, trains on it as far as the candle that starts at `upTo`, and stores the model as the latest refit.
 * If it rejects, no model has changed.
 */
export async function fitModel(
  parts: FitterParts,
  calendar: Calendar,
  { reporter, signal }: Pick<RunContext, 'reporter' | 'signal'>,
  upTo = Infinity,
): Promise<ForecastModel> {
  const { history, files, instrument, timeframe, synthetic, timeZone, onProgress } = parts;
  const { historyDays = HISTORY_DAYS[timeframe] } = parts;
  const old = files.current?.model;
  try {
    const candles = (await history.gather(historyDays, onProgress))
      .between(-Infinity, upTo + 1)
      .slice(-MOST_CANDLES);
    const damage = findDamage(candles, parts);
    if (old) refuseWorseData(candles, damage, old, historyDays);
    if (candles.length < FEWEST_CANDLES)
      throw new Error(
        `There are only ${candles.length} ${timeframe} candles to train on, and it takes ${FEWEST_CANDLES}. ` +
          'Raise --history-days, or use a feed with a longer history.',
      );
    for (const sentence of damage) reporter.warn(`The candles to train on look damaged. ${sentence}`);

    const task = `Training on ${candles.length.toLocaleString('en-US')} candles`;
    // A core is left to the forecasts, once there are any.
    const threads = Math.max(1, availableParallelism() - (old ? 1 : 0));
    const options = {
      instrument,
      timeframe,
      synthetic,
      timeZone,
      damage,
      threads,
      ...settingsOf(files.ownModel, candles),
    };
    const listing = { releases: calendar.releases, complete: calendar.complete };
    onProgress({ task, fraction: 0 });
    const job = { rows: [...candles], listing, options, path: files.draftPath };
    await fitInWorker(job, (fraction) => onProgress({ task, fraction }), signal);
    return await files.adoptDraft();
  } finally {
    onProgress(undefined);
    await files.removeDrafts();
  }
}

function refuseWorseData(
  candles: CandleSeries,
  damage: string[],
  { span }: ForecastModel,
  historyDays: number,
): void {
  if (damage.length > 0)
    throw new Error(`The candles look damaged. ${damage.join(' ')} Mend or delete those rows.`);
  if (!span) return;
  const [first, last] = [candles.timestamp[0], candles.timestamp[candles.length - 1]];
  if (!(last > span.to)) throw new Error('There are no candles newer than those of the model.');
  const [has, had] = [last - first, span.to - span.from].map((length) => Math.round(length / DAY));
  if (has < Math.min(had, historyDays) / 2)
    throw new Error(`There are only ${has} days of candles, and the model was trained on ${had}.`);
}

/** The settings of the user's model. Without one they are the defaults, which are scaled to the candles afresh. */
function settingsOf(own: ForecastModel | undefined, candles: CandleSeries): Partial<FitJob['options']> {
  if (!own?.training || !own.span) return { horizon: own?.horizon, maxSamples: MOST_SAMPLES };
  const { horizon, span, record, training } = own;
  const { settings, samples } = training;
  const wasThinned = samples < 0.9 * (candles.between(span.from, span.to).length - horizon - WARM_UP);
  return {
    ...{ horizon, settings, holdout: hasLevels(own) },
    maxSamples: wasThinned ? samples : Math.max(samples, MOST_SAMPLES),
    // Settings that were tuned on those candles must not be judged on them alone.
    tuning: record?.tunedOnPeriod ? { settings, span } : undefined,
  };
}
