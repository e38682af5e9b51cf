// Which way of evaluating suits a problem. Each limit is where two ways took about the same time.
import { isSparse, type AnyTable } from '../input/any-table.js';
import type { ResolvedKernel } from '../kernels/resolve-kernel.js';
import { commonCentre } from './points.js';

/** Up to this width, float32's sweeps are quicker than fetching a kept value from main memory, or than sparse products. */
const NARROW = 100;
/** The same for the linear kernel, whose sweeps fold all their sources into one. */
const NARROW_LINEAR = 200;

/** Kept rows win up to this many samples, and so many more for each column past the narrow ones. */
const KEPT_SAMPLES = 1500;
const KEPT_SAMPLES_PER_COLUMN = 30;
/** Among many classes they win for longer, since pairs share them. */
const SHARED_SAMPLES = 4000;
/** The whole matrix of this many is 4 MB, and is quick to fetch from however narrow the rows. */
const FEW_SAMPLES = 720;

/** Rows are computed one at a time while a problem has no more nonzeros than this to read. Past that, batches win. */
const LAZY_NONZEROS = 4e5;
/** As in assembly/scans.ts. */
const LAZY_SAMPLES = 32_768;

export interface Source {
  readonly kernel: ResolvedKernel;
  readonly table: AnyTable;
  /** The most memory for kept kernel values. */
  readonly cacheBytes: number;
}

export interface Plan {
  /** The most samples in a problem whose kernel rows are worth keeping. */
  readonly mostKept: number;
  /** The same for a problem that needs each row many times over, as working sets do. */
  readonly mostInRounds: number;
  /** Whether kept rows are computed one at a time, as they are needed. */
  readonly isLazy: boolean;
  /** For dense rows, as `commonCentre` gives them. */
  readonly centre: Float64Array;
  readonly nonzeros: number;
}

/** For problems of up to `largest` samples. */
export function planFor({ kernel, table, cacheBytes }: Source, largest: number, classes: number): Plan {
  const { features } = table;
  if (kernel.name === 'custom' || isSparse(table)) {
    const hasOtherWay = kernel.name === 'linear' || features <= NARROW;
    const mostKept = kernel.name === 'custom' ? 0 : Math.min(largest, hasOtherWay ? KEPT_SAMPLES : Infinity);
    return { mostKept, mostInRounds: mostKept, isLazy: false, centre: new Float64Array(0), nonzeros: 0 };
  }
  const { centre, nonzeros } = commonCentre(table);
  const excess = Math.max(0, features - (kernel.name === 'linear' ? NARROW_LINEAR : NARROW));
  // Lazy rows skip zeros, which the sweeps cannot.
  const columns = excess + 2 * (features - nonzeros);
  const worthwhile = (classes > 2 ? SHARED_SAMPLES : KEPT_SAMPLES) + KEPT_SAMPLES_PER_COLUMN * columns;
  // A cache that holds under an eighth of the matrix would seldom be hit.
  const mostKept = Math.floor(Math.min(largest, worthwhile, Math.sqrt(cacheBytes)));
  return {
    mostKept,
    mostInRounds: excess > 0 ? mostKept : Math.min(mostKept, FEW_SAMPLES),
    isLazy: mostKept * nonzeros <= LAZY_NONZEROS && mostKept <= LAZY_SAMPLES,
    centre,
    nonzeros,
  };
}

/** Whether the largest problem makes sweeps that other threads could share. */
export function hasSharedSweeps(source: Source, largest: number, classes: number): boolean {
  const { mostKept, isLazy } = planFor(source, largest, classes);
  if (isSparse(source.table)) return largest > mostKept && source.kernel.name !== 'linear';
  return largest > mostKept || !isLazy;
}
