// Which way of evaluating suits a problem. Each limit is where two ways took about the same time. None depends on the
// backend or on the threads, since no result may.
import { isSparse, type AnyTable } from '../input/any-table.js';
import { WIDEST_PANEL, type SparseTable } from '../input/sparse-table.js';
import type { ResolvedKernel, SimdKernel } from '../kernels/resolve-kernel.js';
import { SKIPPING_SHARE, type Packing } from './cache/dense-rows.js';
import { commonCentre } from './points.js';
import { farRows } from './sparse/sparse-evaluator.js';

/** Up to this width, float32's sweeps are quicker than fetching a kept value from main memory. */
const NARROW = 100;
/** The same for the linear kernel, whose sweeps fold all their sources into one. */
const NARROW_LINEAR = 200;
/** Up to this width, kept sparse rows come sooner from a dense panel than from an index by column. */
const NARROW_SPARSE = 400;

/** Many sparse rows are swept up to this width, and so much more for each column that two of them share. */
const SWEPT_COLUMNS = 750;
const SWEPT_COLUMNS_PER_OVERLAP = 175;
/** Skipping zeros in float64 costs as much as float32 does on this many columns, and so many more for each nonzero. */
const SKIPPING_COLUMNS = 40;
const SKIPPING_COLUMNS_PER_NONZERO = 4;

/** The most that `allowedLoss` in solver/stopping/rounding.ts ever gives. */
const MOST_LOSS = 1e4;
/** One far row stops the sweeps from skipping zeros. The index by column slows only between two, so it takes this share. */
const FEW_FAR = 0.25;

/** Kept rows win up to this many samples, and so many more for each column past the narrow ones. */
const KEPT_SAMPLES = 1500;
const KEPT_SAMPLES_PER_COLUMN = 60;
/** The sweeps of a sparse table skip its zeros too, so there a column counts for less. */
const KEPT_SAMPLES_PER_SPARSE_COLUMN = 5;
/** Among many classes they win for longer, since pairs share them. */
const SHARED_SAMPLES = 4000;
/** The whole matrix of this many is 4 MB, and is quick to fetch from however narrow the rows. */
const FEW_SAMPLES = 720;

/** Rows are computed one at a time while a problem's values stay in the second-level cache. Past that, batches win. */
const LAZY_VALUES = 1.5e5;
/** A batch is worth sharing among threads if the problem has more nonzeros than this. */
const SHARED_NONZEROS = 4e5;
/** As in assembly/scans.ts. */
export const DIRECT_SAMPLES = 32_768;

/** However much is allowed, what is kept must leave room in WebAssembly's 4 GB. */
const MOST_CACHE_BYTES = 2 ** 30;
/** A panel may take this much, however little is allowed. */
const FREE_PANEL_BYTES = 2 ** 23;

export interface Source {
  readonly kernel: ResolvedKernel;
  readonly table: AnyTable;
  /** The most memory for kept kernel values and packed rows. */
  readonly cacheBytes: number;
}

interface Route {
  /** The most samples in a problem whose kernel rows are worth keeping, or 0 if no problem's are. */
  readonly mostKept: number;
  /** The same for a problem that needs each row many times over, as working sets do. */
  readonly mostInRounds: number;
  /** Whether kept rows are computed one at a time, as they are needed. */
  readonly isLazy: boolean;
  /** Present if kept rows come from a dense panel, which then takes `bytes`. */
  readonly packing?: Omit<Packing, 'allowedLoss'> & { readonly bytes: number };
}

export interface Plan extends Route {
  /** The memory for the rows of the problem in hand, for those that are lazy or shared, and for the sweeps' panel. */
  readonly rowBytes: number;
  readonly sharedBytes: number;
  readonly panelBytes: number;
  /** About the most that a thread which fits every problem touches. */
  readonly usedBytes: number;
  /** Whether the largest problem makes sweeps that other threads could share. */
  readonly hasSharedSweeps: boolean;
}

/** For the problem of a lone class, or those of the pairs of several, of these sizes. */
export function planFor(source: Source, sizes: readonly number[]): Plan {
  const { kernel, table } = source;
  const rising = sizes.toSorted((a, b) => a - b);
  const largest = rising.slice(-2).reduce((sum, size) => sum + size);
  const bytes = Math.min(source.cacheBytes, MOST_CACHE_BYTES);
  const route = routeFor(source, rising, largest, bytes);
  const mostKept = route.mostKept < rising[0] + (rising[1] ?? 0) ? 0 : route.mostKept;
  const panel = mostKept > 0 ? (route.packing?.bytes ?? 0) : 0;
  const left = leftBeside(panel, bytes);
  const forRows = mostKept === 0 ? 0 : mostKept < largest ? left / 2 : left;
  const sharedBytes = route.isLazy || sizes.length > 2 ? forRows / 2 : 0;
  const keptValues =
    mostKept ** 2 / 2 + sizes.reduce((sum, size) => sum + Math.min(size, mostKept) ** 2 / 2, 0);
  const swept = mostKept < largest ? (largest * table.values.length) / table.count : 0;
  const isFolded = isSparse(table) && kernel.name === 'linear';
  return {
    ...route,
    mostKept,
    rowBytes: forRows - sharedBytes,
    sharedBytes,
    panelBytes: Math.max(FREE_PANEL_BYTES, mostKept === 0 ? left : left / 2),
    usedBytes: Math.min(bytes, panel + 8 * (keptValues + 2 * swept)),
    hasSharedSweeps:
      mostKept < largest ? !isFolded : mostKept * (route.packing?.nonzeros ?? 0) > SHARED_NONZEROS,
  };
}

/** Whether a sparse table's sweeps should skip its zeros. A kernel value may be off by `allowedLoss` roundings. */
export function sweepsSkipZeros(kernel: SimdKernel, table: SparseTable, allowedLoss: number): boolean {
  const cost = SKIPPING_COLUMNS + (SKIPPING_COLUMNS_PER_NONZERO * table.values.length) / table.count;
  // Only the RBF kernel is swept in float32.
  const columns = kernel.name === 'rbf' ? table.features : 2 * table.features;
  return cost < columns && farRows(kernel, table, allowedLoss) === 0;
}

function routeFor(
  { kernel, table }: Source,
  rising: readonly number[],
  largest: number,
  bytes: number,
): Route {
  if (kernel.name === 'custom') return { mostKept: 0, mostInRounds: 0, isLazy: false };
  const { features, count } = table;
  const isLinear = kernel.name === 'linear';
  const least = rising.length > 2 ? SHARED_SAMPLES : KEPT_SAMPLES;
  const ifSparse = isLinear ? KEPT_SAMPLES : least + KEPT_SAMPLES_PER_SPARSE_COLUMN * features;
  // A cache that holds under an eighth of the matrix would seldom be hit.
  const within = (worthwhile: number, room: number): number =>
    Math.floor(Math.min(largest, worthwhile, Math.sqrt(room)));
  if (isSparse(table) && (isLinear || features > NARROW_SPARSE)) {
    // The index by column costs what two rows have in common, so on the widest and sparsest rows nothing beats it.
    const overlap = (table.values.length / count) ** 2 / features;
    const widest = Math.min(WIDEST_PANEL, SWEPT_COLUMNS + SWEPT_COLUMNS_PER_OVERLAP * overlap);
    const far = farRows(kernel, table, MOST_LOSS);
    const hasSweeps = features <= widest && (far === 0 || far > FEW_FAR * count);
    const mostKept = isLinear ? within(ifSparse, Infinity) : hasSweeps ? within(ifSparse, bytes) : largest;
    return { mostKept, mostInRounds: mostKept, isLazy: false };
  }

  const { centre, nonzeros } = commonCentre(table);
  const excess = Math.max(0, features - (isLinear ? NARROW_LINEAR : NARROW));
  // Kept rows skip zeros, which the sweeps of a dense table cannot.
  const skipped = nonzeros < SKIPPING_SHARE * features ? 2 * (features - nonzeros) : 0;
  const worthwhile = isSparse(table) ? ifSparse : least + KEPT_SAMPLES_PER_COLUMN * (excess + skipped);
  const [whole, pair] = [rising.reduce((sum, size) => sum + size), 2 * rising[rising.length - 1]].map(
    (points) => points * (features + 1) * 8,
  );
  const isWhole = whole <= Math.max(pair, bytes / 4);
  const packing = { centre, nonzeros, isWhole, bytes: isWhole ? whole : pair };
  const mostKept = within(worthwhile, leftBeside(packing.bytes, bytes));
  return {
    mostKept,
    mostInRounds: excess > 0 ? mostKept : Math.min(mostKept, FEW_SAMPLES),
    isLazy: isWhole && mostKept * features <= LAZY_VALUES && mostKept <= DIRECT_SAMPLES,
    packing,
  };
}

function leftBeside(panelBytes: number, bytes: number): number {
  return Math.max(0, bytes - Math.max(0, panelBytes - FREE_PANEL_BYTES));
}
