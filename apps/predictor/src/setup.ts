import type { Timeframe } from '@golddigger/candles';
import { refuseClashes, UsageError } from '@golddigger/cli';
import {
  defaultModelPath,
  followModel,
  openForecastLog,
  type FollowedModel,
  type ForecastLog,
} from '@golddigger/forecast';
import { parseInstrument, rollingPath } from '@golddigger/patching';
import type { Flags } from './flags.js';

const GOLD = { instrument: 'xauusd', spread: 0.4 };

/** The model, and all that the flags leave to it. */
export interface Setup {
  modelPath: string;
  modelFile: FollowedModel;
  instrument: string;
  timeframe: Timeframe;
  spread: number;
  /** The file of `--data`, or the rolling file. */
  candlePath: string;
  log: ForecastLog | undefined;
}

export async function setUp(flags: Flags): Promise<Setup> {
  const wanted = flags.timeframe ?? 'm15';
  const modelPath = flags.model ?? defaultModelPath(wanted);
  const modelFile = await followModel(modelPath, {
    timeframe: flags.model === undefined ? wanted : flags.timeframe,
    instrument: flags.instrument,
  });
  const { timeframe } = modelFile.model;
  const instrument = flags.instrument ?? parseInstrument(modelFile.model.instrument ?? GOLD.instrument);
  const spread = flags.spread ?? (instrument === GOLD.instrument ? GOLD.spread : undefined);
  if (spread === undefined)
    throw new UsageError(
      `The default spread is gold's. Give your broker's for ${instrument} with --spread, in price units.`,
    );

  const candlePath = flags.data ?? rollingPath({ dataDir: flags.dataDir, instrument, timeframe });
  if (flags.log !== undefined) refuseClashes({ inputs: [modelPath, candlePath], outputs: [flags.log] });
  const log =
    flags.log === undefined ? undefined : await openForecastLog(flags.log, { instrument, timeframe });
  return { modelPath, modelFile, instrument, timeframe, spread, candlePath, log };
}
