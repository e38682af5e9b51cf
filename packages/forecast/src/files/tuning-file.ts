import { refuseMisspelt, writeWholeFile, type Timeframe } from '@golddigger/candles';
import { z } from 'zod';
import type { Tuning, TuningFile } from '../direction/tuning/tuning.js';
import { decodeDlibTuner } from './dlib/tuner.js';
import { seal } from './sealed-json.js';
import { originFields, settingsSchema } from './shared-fields.js';
import { readStoredFile } from './stored-file.js';

const tuningSchema = (): z.ZodType<TuningFile> => z.object({ ...originFields(), settings: settingsSchema() });

/** Replaces the file whole or not at all, and creates its folder. */
export function writeTuning(
  path: string,
  tuning: TuningFile,
  { signal }?: { signal?: AbortSignal },
): Promise<void>;
export async function writeTuning(
  path: string,
  tuning: TuningFile,
  options: { signal?: AbortSignal } = {},
): Promise<void> {
  refuseMisspelt(options, ['signal']);
  const { signal } = options;
  const checked = tuningSchema().safeParse(tuning);
  if (!checked.success) throw new RangeError(`Cannot write ${path}: ${z.prettifyError(checked.error)}`);
  await writeWholeFile(path, seal('tuner', checked.data), { signal });
}

/** Reads a tuner file of ours or of the C++ Golddigger. Refuses one that records another timeframe than that given. */
export function readTuning(path: string, { timeframe }?: { timeframe?: Timeframe }): Promise<Tuning>;
export async function readTuning(path: string, options: { timeframe?: Timeframe } = {}): Promise<Tuning> {
  refuseMisspelt(options, ['timeframe']);
  const { timeframe } = options;
  const { ours, dlib } = await readStoredFile(path, 'tuner', {
    schema: tuningSchema(),
    decodeDlib: decodeDlibTuner,
  });
  if (!ours) return { settings: dlib };
  if (timeframe && ours.timeframe !== timeframe) {
    throw new Error(
      `The tuner file ${path} was tuned on ${ours.timeframe} candles, not ${timeframe}. Run the tuner on ${timeframe} candles.`,
    );
  }
  return ours;
}
