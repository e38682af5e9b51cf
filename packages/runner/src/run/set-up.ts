import { followCalendar, type FollowedCalendar } from '@golddigger/calendar';
import {
  GOLD_SPREAD,
  parseInstrument,
  refuseDoubts,
  sameInstrument,
  whyNotGold,
  type CandleSeries,
} from '@golddigger/candles';
import {
  checkPrices,
  defaultModelPath,
  followModel,
  hasLevels,
  whyNotGoldModel,
  whyNoRange,
  type ReadModelOptions,
  type ForecastModel,
} from '@golddigger/forecast';
import { SettingsError } from '@golddigger/providers';
import type { RunContext } from './context.js';
import { pricesOf, type ModelFile, type RunOptions } from './options.js';
import type { Identity, OpenSource, Subject } from './source.js';

/** The model, the calendar and the open source, with all that the options leave to them. */
export interface Setup extends Subject {
  modelFile: ModelFile;
  events: FollowedCalendar;
  /** What the source said of itself, if it can. */
  found?: Identity;
  opened: OpenSource;
  /** At this moment. */
  spread(): number;
}

export async function setUp(options: RunOptions, context: RunContext): Promise<Setup> {
  const { source } = options;
  const found = await source.identify?.(options, context);
  const named = namedBy(options, found);
  const given = options.model ?? defaultModelPath(named.timeframe ?? 'm15');
  const modelFile =
    typeof given === 'string' ? Object.assign(await followModel(given, named), { path: given }) : given;
  const { model } = modelFile;
  const subject = subjectOf(named, model);
  if (found?.doubts) refuseDoubts(found.doubts.path, leftByModel(found.doubts, model));
  if (found) checkPrices(model, found.candles);
  if (found?.foundTimeZone && !model.grid)
    context.reporter.warn(
      `${modelFile.path} does not record the clock of its candles, and these were turned from ${found.foundTimeZone} into UTC. ` +
        'If it was trained on such a file without --time-zone, it now sees other hours than it learnt, and its forecasts ' +
        `are wrong: train it again, or give --time-zone UTC. If not, --time-zone ${found.foundTimeZone} ends this warning.`,
    );
  checkQuestions(options, modelFile);
  const events = await followCalendar({ files: options.events, dataDir: options.dataDir });

  const opened = await source.open(subject, context);
  const first = firstSpread(options, opened, {
    instrument: subject.instrument,
    model,
    candles: found?.candles,
  });
  const spread = (): number => options.spread ?? opened.spread?.() ?? first;
  return { ...subject, modelFile, events, found, opened, spread };
}

/** What the options and the source say is to be forecast. The model must fit that. */
export function namedBy(options: RunOptions, found: Identity | undefined): ReadModelOptions {
  return {
    instrument: options.instrument ?? found?.instrument,
    timeframe: found?.timeframe ?? options.timeframe ?? (options.model === undefined ? 'm15' : undefined),
  };
}

export function subjectOf(named: ReadModelOptions, model: ForecastModel | undefined): Subject {
  return {
    instrument: named.instrument ?? parseInstrument(model?.instrument ?? 'xauusd'),
    timeframe: model?.timeframe ?? named.timeframe ?? 'm15',
  };
}

function checkQuestions(options: RunOptions, { model, path }: ModelFile): void {
  const { until = [], stop, target } = options;
  const refusal = (until.length > 0 || (stop !== undefined && target !== undefined)) && whyNoRange(model);
  if (refusal) throw new SettingsError(`${path}: ${refusal}`);
  if (pricesOf(options) && !hasLevels(model))
    throw new SettingsError(
      `--prices needs range levels, and ${path} has none. Train it without --no-holdout and --format dlib.`,
    );
}

/**
 * A model has prices of its own to judge a file's by, and one of another instrument says what the file is. One from a
 * file's own clock, or with no grid, takes the times as they are.
 */
function leftByModel(
  doubts: NonNullable<Identity['doubts']>,
  { instrument = 'xauusd', grid }: ForecastModel,
): Identity['doubts'] {
  return {
    ...doubts,
    price: undefined,
    ...(!sameInstrument(instrument, 'xauusd') && { instrument: undefined }),
    ...((!grid || grid.stampedIn) && { clock: undefined }),
  };
}

/** The spread that was given, else the feed's, else gold's. Throws if that is needed and the subject is not gold. */
export function firstSpread(
  options: Pick<RunOptions, 'spread'>,
  opened: OpenSource,
  { instrument, model, candles }: { instrument: string; model?: ForecastModel; candles?: CandleSeries },
): number {
  const given = options.spread ?? opened.spread?.();
  if (given !== undefined) return given;
  const last = candles?.at(-1);
  const notGold = !sameInstrument(instrument, 'xauusd')
    ? `${instrument} is not gold in dollars`
    : last
      ? whyNotGold(last)
      : model && whyNotGoldModel(model);
  if (!notGold) return GOLD_SPREAD;
  throw new SettingsError(
    `The default spread is gold's. Give your broker's for ${instrument} with --spread, in price units: ${notGold}.`,
  );
}
