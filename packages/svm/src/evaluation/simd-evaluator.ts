import type { AnyTable } from '../input/any-table.js';
import { largestSize } from '../input/table.js';
import type { SimdKernel } from '../kernels/resolve-kernel.js';
import type { Scheduler } from '../runtime/scheduler.js';
import type { Steps } from '../runtime/steps.js';
import { bytesOf, LINE, roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import { MAX_SIDE, type Evaluator, type MatrixPlace, type Totals } from './evaluator.js';
import { Packer } from './packer.js';
import { doubleForm, largestValue, LARGEST_SINGLE_SHARE, singleEncoding, type DoubleForm } from './points.js';
import { RowSource } from './row-source.js';
import { TargetPanel } from './target-panel.js';

const SINGLE_ROUNDING = 2 ** -24;

/** Roundings' worth of error in a float32 term whatever its exponent: 2^x, the weight, and the sum of its group. */
const TERM_ROUNDINGS = 12;

/** Wide sources go in batches of about this many values, which stay in the cache. */
const BATCH_VALUES = 2 ** 18;

export interface SimdOptions {
  /** The table of targets and of a matrix's columns, if it is not that of the sources. */
  readonly queries?: AnyTable;
  /** The table's row for each index, if the samples are only some of them. */
  readonly members?: Int32Array;
  /** The most memory for copies of the rows. */
  readonly panelBytes?: number;
  /** What a linear kernel measures from. */
  readonly centre?: Float64Array;
}

/**
 * Evaluates a built-in kernel with the sweeps, on as many threads as the scheduler has.
 * It keeps no kernel values: on narrow rows, computing one costs about as much as fetching it from main memory.
 */
export class SimdEvaluator implements Evaluator {
  readonly largestValue: number;
  readonly work: number;
  readonly #workspace: Workspace;
  readonly #scheduler: Scheduler;
  readonly #kernel: SimdKernel;
  protected readonly sources: RowSource;
  readonly #queries: RowSource;
  readonly #double: DoubleForm;
  readonly #width: number;
  readonly #batch: number;
  readonly #packers: Record<Precision, Packer>;
  readonly #targets: TargetPanel;
  readonly #at: Record<'columns' | 'vectors' | 'weights', number>;

  constructor(
    kernel: SimdKernel,
    table: AnyTable,
    workspace: Workspace,
    scheduler: Scheduler,
    { queries, members, panelBytes = Infinity, centre }: SimdOptions = {},
  ) {
    const { features } = table;
    // The transform costs about as much as eight more features.
    this.work = features + 8;
    this.#workspace = workspace;
    this.#scheduler = scheduler;
    this.#kernel = kernel;
    this.sources = new RowSource(table, members, panelBytes / 2, workspace);
    this.#queries = queries ? new RowSource(queries, undefined, 0, workspace) : this.sources;
    this.#double = doubleForm(kernel, centre);
    const width = (this.#width = features + 1);
    const count = Math.max(this.sources.count, this.#queries.count);
    const side = Math.min(roundUp(count, 16) + 32, MAX_SIDE);
    this.#batch = Math.min(roundUp(BATCH_VALUES / width, 256), side);
    this.#at = {
      columns: workspace.allocate(side * width * 8),
      vectors: workspace.allocate(side * width * 8),
      weights: workspace.allocate(side * 8),
    };
    this.#targets = new TargetPanel(this.#queries, panelBytes - this.sources.bytes, workspace);
    const double = new Packer(this.#double.encoding, 'Double', features, workspace);
    this.#packers = { Double: double, Single: double };
    this.largestValue = largestValue(kernel, () => double.largestNorm(this.sources));
  }

  /** What it allocates must outlast the use of float32. */
  prepareFastest(): Precision {
    if (this.#kernel.name !== 'rbf') return 'Double';
    const encoding = singleEncoding(this.#kernel.gamma, this.sources.table, this.sources.members);
    this.#packers.Single = new Packer(encoding, 'Single', this.sources.features, this.#workspace);
    return this.#packers.Single.largestNorm(this.sources) / 2 <= LARGEST_SINGLE_SHARE ? 'Single' : 'Double';
  }

  *addSums(
    totals: Totals,
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    precision: Precision,
  ): Steps {
    // Weights are brought near 1 by a power of two, which is exact, so that float32's range never matters.
    const unit = 2 ** Math.ceil(Math.log2(Math.max(largestSize(weights), 1e-300)));
    for (let done = 0; done < sources.length; done += this.#batch) {
      const batch = sources.subarray(done, done + this.#batch);
      const amounts = weights.subarray(done, done + this.#batch);
      if (precision === 'Single') {
        yield* this.#addInSingle(totals, targets, batch, amounts, unit);
      } else {
        this.#packSources(batch, precision);
        yield* this.#addInDouble(totals, targets, amounts);
      }
    }
  }

  *matrix(rows: Int32Array, columns: Int32Array, place: MatrixPlace, precision: Precision): Steps {
    const { form, parameter } = this.#double;
    this.#packers[precision].pack('Panel', this.#at.columns, this.#queries, columns);
    this.#packSources(rows, precision);
    const rest = [form, parameter, place.address, place.rowBytes];
    yield* this.#sweep('matrix', this.#at.columns, columns.length, rows.length, precision, rest);
  }

  /** Adds each target's kernel value with a float64 point whose share is 0. */
  protected addPoint(totals: Totals, targets: Int32Array, point: Float64Array): Steps {
    this.#workspace.doubles(this.#at.vectors, this.#width).fill(0).set(point);
    return this.#addInDouble(totals, targets, Float64Array.of(1));
  }

  #packSources(sources: Int32Array, precision: Precision): void {
    this.#packers[precision].pack('Vectors', this.#at.vectors, this.sources, sources);
  }

  /** Requires the sources packed. */
  #addInDouble({ values }: Totals, targets: Int32Array, weights: Float64Array): Steps {
    const { form, parameter } = this.#double;
    this.#workspace.doubles(this.#at.weights, weights.length).set(weights);
    return this.#targets.sweep(targets, this.#packers.Double, ({ address, first, count }) =>
      this.#sweep('sums', address, count, weights.length, 'Double', [
        form,
        parameter,
        this.#at.weights,
        values + first * 8,
      ]),
    );
  }

  #addInSingle(
    { values, errors }: Totals,
    targets: Int32Array,
    sources: Int32Array,
    weights: Float64Array,
    unit: number,
  ): Steps {
    // An exponent is rounded about once per feature, by errors that add up like independent ones. The bound
    // allows each term four deviations or more, and lets all terms err the same way, as duplicate rows do.
    // Nearly equal products still round alike, so on wide rows it grows with the width itself.
    const exponentRoundings = Math.max(2.25 * Math.sqrt(this.#width + 5), this.#width / 4) * Math.LN2;
    const sorted = new Int32Array(sources.length);
    const sortedWeights = this.#workspace.floats('Single', this.#at.weights, sources.length);
    let positives = 0;
    for (let s = 0, back = sources.length; s < sources.length; s++) {
      const position = weights[s] > 0 ? positives++ : --back;
      sorted[position] = sources[s];
      sortedWeights[position] = weights[s] / unit;
    }
    this.#packSources(sorted, 'Single');
    return this.#targets.sweep(targets, this.#packers.Single, ({ address, first, count }) =>
      this.#sweep('sums', address, count, sources.length, 'Single', [
        positives,
        TERM_ROUNDINGS / exponentRoundings,
        this.#at.weights,
        values + first * 8,
        errors + first * 8,
        unit,
        unit * exponentRoundings * SINGLE_ROUNDING,
      ]),
    );
  }

  #sweep(
    kind: 'sums' | 'matrix',
    panel: number,
    points: number,
    vectors: number,
    precision: Precision,
    rest: number[],
  ): Steps {
    const blocks = Math.ceil((points * bytesOf(precision)) / LINE);
    const parameters = [panel, this.#at.vectors, vectors, this.#width, ...rest];
    return this.#scheduler.run(`${kind}${precision}`, blocks, 16 * vectors * this.work, parameters);
  }
}
