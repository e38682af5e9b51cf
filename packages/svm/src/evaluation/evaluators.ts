import { asDense, isSparse, pickAnyRows, type AnyTable } from '../input/any-table.js';
import type { SimdKernel } from '../kernels/resolve-kernel.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Workspace } from '../runtime/workspace.js';
import { CachedEvaluator } from './cache/cached-evaluator.js';
import { DenseRows, type Panel } from './cache/dense-rows.js';
import { layOut, type Block, type KernelRows } from './cache/kernel-rows.js';
import { SharedRows } from './cache/shared-rows.js';
import type { Evaluator } from './evaluator.js';
import { GeneralEvaluator } from './general-evaluator.js';
import { LinearEvaluator } from './linear-evaluator.js';
import { planFor, type Plan, type Source } from './plan.js';
import { SimdEvaluator } from './simd-evaluator.js';
import { SparseKernelRows } from './sparse/sparse-kernel-rows.js';
import { SparseLinearEvaluator } from './sparse/sparse-linear-evaluator.js';

/** What a kernel value costs besides its products, in multiplications. */
const TRANSFORM_WORK = 24;

/** However much is allowed, the rows that are kept must leave room in WebAssembly's 4 GB. */
const MOST_CACHE_BYTES = 2 ** 30;

/** Gives the evaluator that suits each problem on one class of a table's rows, or on a pair of them. */
export class Evaluators {
  /** Present if kernel rows are best computed one at a time, for problems of up to `mostSamples`, and kept in `bytes`. */
  readonly lazy?: { panel: Panel; mostSamples: number; bytes: number };
  readonly #plan: Plan;
  readonly #source: Source;
  readonly #classes: readonly Int32Array[];
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #cached?: { evaluator: CachedEvaluator; blocks: readonly Block[] };

  /** A lone class holds every row in order. A kernel value may be off by `allowedLoss` roundings. */
  constructor(
    source: Source,
    classes: readonly Int32Array[],
    allowedLoss: number,
    workspace: Workspace,
    scheduler: Scheduler,
  ) {
    this.#source = source;
    this.#classes = classes;
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    const { kernel, table } = source;
    const sizes = classes.map(({ length }) => length).sort((a, b) => a - b);
    const largest = sizes.slice(-2).reduce((sum, size) => sum + size);
    const { mostKept, mostInRounds, isLazy, centre, nonzeros } = (this.#plan = planFor(
      source,
      largest,
      classes.length,
    ));
    if (kernel.name === 'custom' || sizes[0] + (sizes[1] ?? 0) > mostKept) return;

    const layout = layOut(classes);
    // Half is for the problem in hand, and half for the rows that are lazy or shared.
    const bytes = Math.min(source.cacheBytes, MOST_CACHE_BYTES) / 2;
    let rows: KernelRows = isSparse(table)
      ? new SparseKernelRows(kernel, table, layout, allowedLoss, workspace)
      : new DenseRows(kernel, table, layout, centre, allowedLoss, workspace, scheduler);
    if (rows instanceof DenseRows && isLazy)
      this.lazy = { panel: rows.panel(nonzeros + TRANSFORM_WORK), mostSamples: mostKept, bytes };
    else if (classes.length > 2) rows = new SharedRows(rows, layout, bytes, workspace);
    const own = isLazy || classes.length > 2 ? bytes : 2 * bytes;
    this.#cached = {
      evaluator: new CachedEvaluator(rows, mostInRounds, own, workspace),
      blocks: layout.blocks,
    };
  }

  /** If rows are kept for a problem of `count` samples on the `chosen` classes: their blocks, and who keeps them. */
  kept(chosen: readonly number[], count: number): { evaluator: Evaluator; blocks: Block[] } | undefined {
    const cached = this.#cached;
    if (!cached || count > this.#plan.mostKept) return undefined;
    const blocks = chosen.map((index) => cached.blocks[index]);
    return { evaluator: cached.evaluator.cover(blocks), blocks };
  }

  /** Whether kept rows suit working sets too. */
  keepsInRounds(count: number): boolean {
    return count <= this.#plan.mostInRounds;
  }

  /** An evaluator of these rows alone. */
  apart(rows: Int32Array): Evaluator {
    const { kernel, cacheBytes, table: whole } = this.#source;
    const table = this.#classes.length === 1 ? whole : pickAnyRows(whole, rows);
    if (kernel.name !== 'custom') return this.#uncached(kernel, table);
    return new GeneralEvaluator(kernel, asDense(table), this.#workspace, cacheBytes);
  }

  #uncached(kernel: SimdKernel, table: AnyTable): Evaluator {
    if (kernel.name !== 'linear')
      return new SimdEvaluator(kernel, asDense(table), this.#workspace, this.#scheduler);
    return isSparse(table)
      ? new SparseLinearEvaluator(table, this.#workspace)
      : new LinearEvaluator(table, this.#workspace, this.#scheduler);
  }
}
