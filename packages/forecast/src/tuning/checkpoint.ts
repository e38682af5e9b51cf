import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { writeWholeFile } from '@golddigger/candles';
import { GlobalSearch, type GlobalSearchState } from '@golddigger/optimize';
import { z } from 'zod';
import { seal, unseal } from '../files/sealed-json.js';
import type { TuningPlan } from './plan.js';
import { TUNED } from './ranges.js';

/** An unfinished search. It is plain JSON; keep it whole and pass it back as `resume`. */
export interface TuningCheckpoint {
  /** The trials finished, and those wanted. */
  calls: number;
  maxCalls: number;
  /** What the search ran on, in words. */
  basis: Record<string, string>;
  /** The points whose fits ran out of their budget. */
  unconverged: string[];
  search: GlobalSearchState;
}

/** The most telling entries come first, since a change to one alters those derived from it. */
export function basisOf(
  { samples, folds, ranges, tolerance }: TuningPlan,
  seed: number,
): Record<string, string> {
  const hash = createHash('sha256').update(samples.timestamps).update(samples.labels);
  for (const row of samples.rows) hash.update(row);
  return {
    horizon: `${samples.horizon}`,
    'number of samples': `${samples.rows.length}`,
    'candle data': `checksum ${hash.digest('hex').slice(0, 16)}`,
    'number of folds': `${folds.length}`,
    seed: `${seed}`,
    ...Object.fromEntries(TUNED.map((name) => [`${name} range`, `${ranges[name].min}:${ranges[name].max}`])),
    tolerance: `${tolerance}`,
  };
}

/** Throws unless the checkpoint comes from this very search. `tuneSettings` checks the same. */
export function checkResumable(
  checkpoint: TuningCheckpoint,
  plan: TuningPlan,
  { seed = 0, maxCalls = checkpoint.maxCalls }: { seed?: number; maxCalls?: number } = {},
): void {
  for (const [name, now] of Object.entries(basisOf(plan, seed))) {
    if (checkpoint.basis[name] !== now)
      throw new RangeError(
        `The checkpoint is from another search: its ${name} was ${checkpoint.basis[name]}, and is now ${now}.`,
      );
  }
  const begun = checkpoint.search.trials.length;
  if (begun > maxCalls)
    throw new RangeError(
      `The checkpoint has already begun ${begun} trials, more than the ${maxCalls} now asked for.`,
    );
}

/** Replaces the file whole or not at all. */
export function writeCheckpoint(path: string, checkpoint: TuningCheckpoint): Promise<void> {
  return writeWholeFile(path, seal('checkpoint', checkpoint));
}

export async function readCheckpoint(path: string): Promise<TuningCheckpoint> {
  const text = await readFile(path, 'utf8');
  if (!text.trimStart().startsWith('{"format":"golddigger-checkpoint"'))
    throw new Error(`${path} is not a Golddigger checkpoint, or its start is damaged.`);
  const schema = z.object({
    calls: z.int().min(0),
    maxCalls: z.int().min(1),
    basis: z.record(z.string(), z.string()),
    unconverged: z.array(z.string()),
    search: z.unknown().transform((search) => GlobalSearch.fromJSON(search).toJSON()),
  });
  try {
    return unseal(text, schema);
  } catch (cause) {
    const problem = cause instanceof TypeError || cause instanceof RangeError ? 'cannot be used. ' : '';
    throw new Error(`The checkpoint ${path} ${problem}${(cause as Error).message.replace(/\.$/, '')}.`, {
      cause,
    });
  }
}
