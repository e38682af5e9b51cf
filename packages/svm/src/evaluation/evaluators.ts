import { asDense, isSparse, pickAnyRows, type AnyTable } from '../input/any-table.js';
import type { SparseTable } from '../input/sparse-table.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Workspace } from '../runtime/workspace.js';
import { CachedEvaluator } from './cache/cached-evaluator.js';
import { DenseRows, type Panel } from './cache/dense-rows.js';
import { layOut, type Block, type KernelRows } from './cache/kernel-rows.js';
import { SharedRows } from './cache/shared-rows.js';
import type { Evaluator } from './evaluator.js';
import { GeneralEvaluator } from './general-evaluator.js';
import { LinearEvaluator } from './linear-evaluator.js';
import { planFor, sweepsSkipZeros, type Plan, type Source } from './plan.js';
import { SimdEvaluator } from './simd-evaluator.js';
import { SparseEvaluator } from './sparse/sparse-evaluator.js';
import { SparseKernelRows } from './sparse/sparse-kernel-rows.js';
import { SparseLinearEvaluator } from './sparse/sparse-linear-evaluator.js';

/** What a kernel value costs besides its products, in multiplications. */
const TRANSFORM_WORK = 24;

/** A panel whose kernel rows cost `work` multiplications a value, and may be kept in `bytes`. */
export interface LazyRows {
  readonly panel: Panel;
  readonly work: number;
  readonly bytes: number;
}

/** Gives the evaluator that suits each problem on one class of a table's rows, or on a pair of them. */
export class Evaluators {
  /** Present if kernel rows are best computed one at a time. */
  readonly lazy?: LazyRows;
  readonly #plan: Plan;
  readonly #source: Source;
  readonly #classes: readonly Int32Array[];
  readonly #allowedLoss: number;
  #skipsZeros?: boolean;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #cached?: { evaluator: CachedEvaluator; blocks: readonly Block[] };

  /** A lone class holds every row in order, once or more. A kernel value may be off by `allowedLoss` roundings. */
  constructor(
    source: Source,
    classes: readonly Int32Array[],
    allowedLoss: number,
    workspace: Workspace,
    scheduler: Scheduler,
  ) {
    this.#source = source;
    this.#classes = classes;
    this.#allowedLoss = allowedLoss;
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    const { kernel, table } = source;
    const sizes = classes.map(({ length }) => length);
    const { mostKept, mostInRounds, isLazy, packing, rowBytes, sharedBytes } = (this.#plan = planFor(
      source,
      sizes,
    ));
    if (kernel.name === 'custom' || mostKept === 0) return;

    const layout = layOut(classes);
    let rows: KernelRows = packing
      ? new DenseRows(kernel, table, layout, { ...packing, allowedLoss }, workspace, scheduler)
      : new SparseKernelRows(kernel, table as SparseTable, layout, allowedLoss, workspace);
    if (packing && isLazy && rows instanceof DenseRows)
      this.lazy = {
        panel: rows.panel(layout.blocks),
        work: packing.nonzeros + TRANSFORM_WORK,
        bytes: sharedBytes,
      };
    else if (classes.length > 2) rows = new SharedRows(rows, layout, sharedBytes, workspace);
    this.#cached = {
      evaluator: new CachedEvaluator(rows, isLazy ? mostInRounds : mostKept, rowBytes, workspace),
      blocks: layout.blocks,
    };
  }

  /** The most samples in a problem whose kernel rows are kept. */
  get mostKept(): number {
    return this.#plan.mostKept;
  }

  /** Who keeps the rows of a problem of `count` samples on the `chosen` classes, if they are kept. */
  kept(chosen: readonly number[], count: number): CachedEvaluator | undefined {
    const cached = this.#cached;
    return count > this.mostKept ? undefined : cached?.evaluator.cover(chosen.map((at) => cached.blocks[at]));
  }

  /** Whether kept rows suit working sets too. */
  keepsInRounds(count: number): boolean {
    return count <= this.#plan.mostInRounds;
  }

  /** An evaluator of these rows alone. */
  apart(rows: Int32Array): Evaluator {
    const { kernel, cacheBytes, table } = this.#source;
    const members = this.#classes.length === 1 && rows.length === table.count ? undefined : rows;
    const own = <Kind extends AnyTable>(whole: Kind): Kind =>
      (members ? pickAnyRows(whole, members) : whole) as Kind;
    if (kernel.name === 'custom')
      return new GeneralEvaluator(kernel, asDense(own(table)), this.#workspace, cacheBytes);
    const options = { members, panelBytes: this.#plan.panelBytes };
    const [workspace, scheduler] = [this.#workspace, this.#scheduler];
    if (kernel.name === 'linear')
      return isSparse(table)
        ? new SparseLinearEvaluator(own(table), workspace)
        : new LinearEvaluator(table, workspace, scheduler, options);
    return isSparse(table) && (this.#skipsZeros ??= sweepsSkipZeros(kernel, table, this.#allowedLoss))
      ? new SparseEvaluator(kernel, table, workspace, scheduler, options)
      : new SimdEvaluator(kernel, table, workspace, scheduler, options);
  }
}
