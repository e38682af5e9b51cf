import { createHash } from 'node:crypto';
import { refuseMisspelt } from '@golddigger/candles';
import type { GlobalSearchState } from '@golddigger/optimize';
import { clockFeatures, FIRST_CLOCK_FEATURE } from '../features.js';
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
  // Stored checkpoints sum up the clock features as UTC gives them, on any grid.
  for (const [i, row] of samples.rows.entries())
    hash
      .update(row.subarray(0, FIRST_CLOCK_FEATURE))
      .update(Float64Array.from(clockFeatures(samples.timestamps[i])));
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
  { seed, maxCalls }?: { seed?: number; maxCalls?: number },
): void;
export function checkResumable(
  checkpoint: TuningCheckpoint,
  plan: TuningPlan,
  options: { seed?: number; maxCalls?: number } = {},
): void {
  refuseMisspelt(options, ['seed', 'maxCalls']);
  const { seed = 0, maxCalls = checkpoint.maxCalls } = options;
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
