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
  type FollowedModel,
  type ForecastModel,
} from '@golddigger/forecast';
import { SettingsError } from '@golddigger/providers';
import type { RunContext } from './context.js';
import type { RunOptions } from './options.js';
import type { Identity, OpenSource, Subject } from './source.js';

/** The model, the calendar and the open source, with all that the options leave to them. */
export interface Setup extends Subject {
  modelPath: string;
  modelFile: FollowedModel;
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
  const named = {
    instrument: options.instrument ?? found?.instrument,
    timeframe: found?.timeframe ?? options.timeframe ?? (options.model === undefined ? 'm15' : undefined),
  };
  const modelPath = options.model ?? defaultModelPath(named.timeframe ?? 'm15');
  const modelFile = await followModel(modelPath, named);
  const { model } = modelFile;
  const subject = {
    instrument: named.instrument ?? parseInstrument(model.instrument ?? 'xauusd'),
    timeframe: model.timeframe,
  };
  if (found?.doubts) refuseDoubts(found.doubts.path, leftByModel(found.doubts, model));
  if (found) checkPrices(model, found.candles);
  if (options.prices && !hasLevels(model))
    throw new SettingsError(
      `--prices needs range levels, and ${modelPath} has none. Train it without --no-holdout and --format dlib.`,
    );
  const events = await followCalendar({ files: options.events, dataDir: options.dataDir });

  const opened = await source.open(subject, context);
  const first = options.spread ?? opened.spread?.() ?? goldSpread(model, subject.instrument, found?.candles);
  const spread = (): number => options.spread ?? opened.spread?.() ?? first;
  return { ...subject, modelPath, modelFile, events, found, opened, spread };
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

function goldSpread(model: ForecastModel, instrument: string, candles?: CandleSeries): number {
  const last = candles?.at(-1);
  const notGold = !sameInstrument(instrument, 'xauusd')
    ? `${instrument} is not gold in dollars`
    : last
      ? whyNotGold(last)
      : whyNotGoldModel(model);
  if (!notGold) return GOLD_SPREAD;
  throw new SettingsError(
    `The default spread is gold's. Give your broker's for ${instrument} with --spread, in price units: ${notGold}.`,
  );
}
