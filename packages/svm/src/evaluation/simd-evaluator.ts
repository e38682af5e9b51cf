import { largestSize, type Table } from '../input/table.js';
import type { SimdKernel } from '../kernels/resolve-kernel.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, LINE, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import { MAX_SIDE, type Evaluator, type MatrixPlace, type Totals } from './evaluator.js';
import {
  doubleForm,
  largestValue,
  LARGEST_SINGLE_SHARE,
  singleEncoding,
  type DoubleForm,
  type Encoding,
} from './points.js';

const SINGLE_ROUNDING = 2 ** -24;

/** Roundings' worth of error in a float32 term whatever its exponent: 2^x, the weight, and the sum of its group. */
const TERM_ROUNDINGS = 12;

/** V8 swaps in a loop's optimized code only between two calls. A multiple of a block's points. */
const POINTS_PER_CALL = 1024;

/**
 * Evaluates a built-in kernel with the WebAssembly loops, on as many threads as the scheduler has.
 * It keeps no kernel values: computing one costs about as much as fetching it from main memory.
 */
export class SimdEvaluator implements Evaluator {
  readonly largestValue: number;
  readonly work: number;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #kernel: SimdKernel;
  readonly #landmarks: Table;
  readonly #double: DoubleForm;
  readonly #width: number;
  readonly #at: Record<
    'rows' | 'indices' | 'panel' | 'smallPanel' | 'vectors' | 'weights' | Precision,
    number
  >;
  #packed?: { targets: Int32Array; precision: Precision };

  /** The rows of `landmarks` come first in the indices, then those of `queries`. */
  constructor(
    kernel: SimdKernel,
    landmarks: Table,
    workspace: Workspace,
    scheduler: Scheduler,
    queries?: Table,
  ) {
    // The transform costs about as much as eight more features.
    this.work = landmarks.features + 8;
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    this.#kernel = kernel;
    this.#landmarks = landmarks;
    this.#double = doubleForm(kernel);
    const width = (this.#width = landmarks.features + 1);
    const count = roundUp(landmarks.count + (queries?.count ?? 0), 16);
    const side = Math.min(count + 32, MAX_SIDE);
    this.#at = {
      rows: workspace.allocate(count * landmarks.features * 8),
      indices: workspace.allocate(Math.max(count, side) * 4),
      panel: workspace.allocate(count * width * 8),
      smallPanel: workspace.allocate(side * width * 8),
      vectors: workspace.allocate(side * width * 8),
      weights: workspace.allocate(side * 8),
      Single: workspace.allocate((width + 2) * 8),
      Double: workspace.allocate((width + 2) * 8),
    };
    this.setRows(0, landmarks.values);
    if (queries) this.setRows(landmarks.count, queries.values);
    this.#setEncoding('Double', this.#double.encoding);
    this.largestValue = largestValue(kernel, () => 2 * this.#largestShare('Double'));
  }

  prepareFastest(): Precision {
    if (this.#kernel.name !== 'rbf') return 'Double';
    this.#setEncoding('Single', singleEncoding(this.#kernel.gamma, this.#landmarks));
    return this.#largestShare('Single') <= LARGEST_SINGLE_SHARE ? 'Single' : 'Double';
  }

  *addSums(
    totals: Totals,
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    precision: Precision,
  ): Steps {
    if (this.#packed?.targets !== targets || this.#packed.precision !== precision) {
      this.#pack('packPanel', this.#at.panel, targets, precision);
      this.#packed = { targets, precision };
    }
    if (precision === 'Single') return yield* this.#addInSingle(totals, targets.length, sources, weights);

    const { form, parameter } = this.#double;
    for (let done = 0; done < sources.length; done += MAX_SIDE) {
      const batch = sources.subarray(done, done + MAX_SIDE);
      this.#workspace.doubles(this.#at.weights, batch.length).set(weights.subarray(done, done + MAX_SIDE));
      yield* this.#sweep('sums', this.#at.panel, targets.length, batch, precision, [
        form,
        parameter,
        this.#at.weights,
        totals.values,
      ]);
    }
  }

  *matrix(rows: Int32Array, columns: Int32Array, place: MatrixPlace, precision: Precision): Steps {
    const { form, parameter } = this.#double;
    this.#pack('packPanel', this.#at.smallPanel, columns, precision);
    yield* this.#sweep('matrix', this.#at.smallPanel, columns.length, rows, precision, [
      form,
      parameter,
      place.address,
      place.rowBytes,
    ]);
  }

  /** Overwrites the rows from `first` on. They must not be among targets that have been used and will be again. */
  setRows(first: number, values: Float64Array): void {
    this.#workspace.doubles(this.#at.rows + first * (this.#width - 1) * 8, values.length).set(values);
  }

  /** The largest `|point|² / 2` among the landmarks. */
  #largestShare(precision: Precision): number {
    const { count } = this.#landmarks;
    return this.#workspace.loops.largestShare(this.#at.rows, this.#width, this.#at[precision], count);
  }

  #setEncoding(precision: Precision, encoding: Encoding): void {
    this.#workspace
      .doubles(this.#at[precision], this.#width + 2)
      .fill(0)
      .set(encoding);
  }

  *#addInSingle(totals: Totals, targets: number, sources: Int32Array, weights: Float64Array): Steps {
    // An exponent is rounded about once per feature, by errors that add up like independent ones. The bound
    // allows each term four deviations or more, and lets all terms err the same way, as duplicate rows do.
    // Nearly equal products still round alike, so on wide rows it grows with the width itself.
    const exponentRoundings = Math.max(2.25 * Math.sqrt(this.#width + 5), this.#width / 4) * Math.LN2;
    // Weights are brought near 1 by a power of two, which is exact, so that float32's range never matters.
    const unit = 2 ** Math.ceil(Math.log2(Math.max(largestSize(weights), 1e-300)));

    for (let done = 0; done < sources.length; done += MAX_SIDE) {
      const batch = new Int32Array(Math.min(MAX_SIDE, sources.length - done));
      const batchWeights = this.#workspace.floats('Single', this.#at.weights, batch.length);
      let positives = 0;
      for (let s = done, back = batch.length; s < done + batch.length; s++) {
        const position = weights[s] > 0 ? positives++ : --back;
        batch[position] = sources[s];
        batchWeights[position] = weights[s] / unit;
      }
      const parameters = [
        positives,
        TERM_ROUNDINGS / exponentRoundings,
        this.#at.weights,
        totals.values,
        totals.errors,
        unit,
        unit * exponentRoundings * SINGLE_ROUNDING,
      ];
      yield* this.#sweep('sums', this.#at.panel, targets, batch, 'Single', parameters);
    }
  }

  *#sweep(
    kind: 'sums' | 'matrix',
    panel: number,
    points: number,
    vectors: Int32Array,
    precision: Precision,
    rest: number[],
  ): Steps {
    this.#pack('packVectors', this.#at.vectors, vectors, precision);
    const blocks = Math.ceil((points * bytesOf(precision)) / LINE);
    const blockWork = 16 * vectors.length * this.work;
    yield* this.#scheduler.run(`${kind}${precision}`, blocks, blockWork, [
      panel,
      this.#at.vectors,
      vectors.length,
      this.#width,
      ...rest,
    ]);
  }

  #pack(layout: 'packPanel' | 'packVectors', to: number, indices: Int32Array, precision: Precision): void {
    this.#workspace.integers(this.#at.indices, indices.length).set(indices);
    const pack = this.#workspace.loops[`${layout}${precision}`];
    const pointBytes = this.#width * bytesOf(precision);
    for (let done = 0; done < indices.length; done += POINTS_PER_CALL) {
      const count = Math.min(POINTS_PER_CALL, indices.length - done);
      pack(
        to + done * pointBytes,
        this.#at.rows,
        this.#width,
        this.#at[precision],
        this.#at.indices + 4 * done,
        count,
      );
    }
  }
}
