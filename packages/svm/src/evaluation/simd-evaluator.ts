import type { Table } from '../input/table.js';
import type { SimdKernel } from '../kernels/resolve-kernel.js';
import type { JobBoard } from '../runtime/job-board.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, LINE, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import { MAX_SIDE, type Evaluator, type KernelSums, type MatrixPlace } from './evaluator.js';
import { encode, encodingFor, EXP2_OF_DOT, largestSquaredDistance, type Encoding } from './points.js';

/** Multiplications in a chunk of a job: about 30 µs, so that threads finish together and claims stay rare. */
const CHUNK_WORK = 1e6;

const SINGLE_ROUNDING = 2 ** -24;

/** Roundings' worth of error in a float32 term whatever its exponent: 2^x, the weight, and the sum of its group. */
const TERM_ROUNDINGS = 12;

/**
 * Evaluates a built-in kernel with the WebAssembly loops, on as many threads as attend the board.
 * It keeps no kernel values: computing one costs about as much as fetching it from main memory.
 */
export class SimdEvaluator implements Evaluator {
  readonly fastest: Precision;
  readonly largestValue: number;
  readonly #workspace: Workspace;
  readonly #board: JobBoard;
  readonly #encoding: Encoding;
  readonly #width: number;
  readonly #at: Record<
    'points' | 'indices' | 'panel' | 'sums' | 'errors' | 'smallPanel' | 'vectors' | 'weights',
    number
  >;
  readonly #errors: Float64Array;
  #packed?: { targets: Int32Array; precision: Precision };

  /** The rows of `landmarks` come first in the indices, then those of `queries`. */
  constructor(kernel: SimdKernel, landmarks: Table, workspace: Workspace, board: JobBoard, queries?: Table) {
    this.#workspace = workspace;
    this.#board = board;
    this.#encoding = encodingFor(kernel, landmarks);
    this.fastest = this.#encoding.form === EXP2_OF_DOT ? 'Single' : 'Double';
    this.largestValue = largestValue(kernel, landmarks);
    const width = (this.#width = landmarks.features + 1);
    const count = roundUp(landmarks.count + (queries?.count ?? 0), 16);
    const side = Math.min(count + 32, MAX_SIDE);
    this.#errors = new Float64Array(count);
    this.#at = {
      points: workspace.allocate(count * width * 8),
      indices: workspace.allocate(Math.max(count, side) * 4),
      panel: workspace.allocate(count * width * 8),
      sums: workspace.allocate(count * 8),
      errors: workspace.allocate(count * 4),
      smallPanel: workspace.allocate(side * width * 8),
      vectors: workspace.allocate(side * width * 8),
      weights: workspace.allocate(side * 8),
    };
    const points = workspace.doubles(this.#at.points, count * width);
    encode(landmarks, this.#encoding, points);
    if (queries) encode(queries, this.#encoding, points.subarray(landmarks.count * width));
  }

  *sums(
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    precision: Precision,
  ): Steps<KernelSums> {
    if (this.#packed?.targets !== targets || this.#packed.precision !== precision) {
      this.#pack('packPanel', this.#at.panel, targets, precision);
      this.#packed = { targets, precision };
    }
    const values = this.#workspace.doubles(this.#at.sums, targets.length).fill(0);
    if (precision === 'Single') return yield* this.#sumsInSingle(values, sources, weights);

    const { form, parameter } = this.#encoding;
    for (let done = 0; done < sources.length; done += MAX_SIDE) {
      const batch = sources.subarray(done, done + MAX_SIDE);
      this.#workspace.doubles(this.#at.weights, batch.length).set(weights.subarray(done, done + MAX_SIDE));
      yield* this.#sweep('sums', this.#at.panel, targets.length, batch, precision, [
        form,
        parameter,
        this.#at.weights,
        this.#at.sums,
      ]);
    }
    return { values };
  }

  *matrix(rows: Int32Array, columns: Int32Array, place: MatrixPlace, precision: Precision): Steps {
    const { form, parameter } = this.#encoding;
    this.#pack('packPanel', this.#at.smallPanel, columns, precision);
    yield* this.#sweep('matrix', this.#at.smallPanel, columns.length, rows, precision, [
      form,
      parameter,
      place.address,
      place.rowBytes,
    ]);
  }

  /** Puts another row at `index`. It must not be among the targets of the next sum. */
  replaceRow(index: number, row: Float64Array): void {
    const point = this.#workspace.doubles(this.#at.points + index * this.#width * 8, this.#width);
    encode({ values: row, count: 1, features: row.length }, this.#encoding, point);
  }

  *#sumsInSingle(values: Float64Array, sources: Int32Array, weights: Float64Array): Steps<KernelSums> {
    // An exponent is rounded about once per feature, by errors that add up like independent ones. The bound
    // allows each term seven deviations, and lets all the terms err the same way, as those of duplicate rows do.
    const exponentRoundings = 1.5 * Math.sqrt(this.#width + 5) * Math.LN2;
    const rawErrors = this.#workspace.floats('Single', this.#at.errors, values.length).fill(0);
    // Weights are brought near 1 by a power of two, which is exact, so that float32's range never matters.
    const unit =
      2 ** Math.ceil(Math.log2(weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 1e-300)));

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
        this.#at.sums,
        this.#at.errors,
      ];
      yield* this.#sweep('sums', this.#at.panel, values.length, batch, 'Single', parameters);
    }

    const errors = this.#errors;
    const errorUnit = unit * exponentRoundings * SINGLE_ROUNDING;
    for (let p = 0; p < values.length; p++) {
      values[p] *= unit;
      errors[p] = rawErrors[p] * errorUnit;
    }
    return { values, errors };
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
    // The transform costs about as much as eight more features.
    const chunkSize = Math.ceil(CHUNK_WORK / (16 * vectors.length * (this.#width + 8)));
    yield* this.#board.run(`${kind}${precision}`, blocks, chunkSize, [
      panel,
      this.#at.vectors,
      vectors.length,
      this.#width,
      ...rest,
    ]);
  }

  #pack(layout: 'packPanel' | 'packVectors', to: number, indices: Int32Array, precision: Precision): void {
    this.#workspace.integers(this.#at.indices, indices.length).set(indices);
    this.#workspace.loops[`${layout}${precision}`](
      to,
      this.#at.points,
      this.#width,
      this.#at.indices,
      indices.length,
    );
  }
}

function largestValue(kernel: SimdKernel, table: Table): number {
  if (kernel.name === 'rbf' || kernel.name === 'sigmoid') return 1;
  const norm = largestSquaredDistance(table, new Float64Array(table.features));
  return kernel.name === 'linear' ? norm : (kernel.gamma * norm + Math.abs(kernel.offset)) ** kernel.degree;
}
