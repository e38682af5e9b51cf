import type { Steps } from '../../runtime/steps.js';
import type { Workspace } from '../../runtime/workspace.js';
import { MAX_SIDE, type Evaluator, type MatrixPlace, type Totals } from '../evaluator.js';
import { rowBytesFor, type Block, type KernelRows } from './kernel-rows.js';
import { RowSlots } from './row-slots.js';

/** Whatever `cacheBytes` says, it holds the rows of the smallest working set. */
const FEWEST_ROWS = 64;

/** Rows summed between two chances to pause. */
const BATCH = 256;

/** Evaluates in float64 from whole kernel rows, which it keeps. Its samples are the points of the blocks it covers. */
export class CachedEvaluator implements Evaluator {
  readonly largestValue: number;
  readonly work: number;
  readonly #source: KernelRows;
  readonly #workspace: Workspace;
  readonly #slots: RowSlots;
  readonly #at: Record<'list' | 'columns' | 'weights', number>;
  #blocks: readonly Block[] = [];

  constructor(source: KernelRows, mostSamples: number, cacheBytes: number, workspace: Workspace) {
    ({ largestValue: this.largestValue, work: this.work } = source);
    const rowBytes = rowBytesFor(mostSamples);
    const bytes = Math.max(FEWEST_ROWS * rowBytes, Math.min(cacheBytes, (mostSamples + 32) * rowBytes));
    this.#source = source;
    this.#workspace = workspace;
    this.#at = {
      list: workspace.allocate(MAX_SIDE * 4),
      columns: workspace.allocate(MAX_SIDE * 4),
      weights: workspace.allocate(BATCH * 8),
    };
    this.#slots = new RowSlots(workspace.allocateLarge(bytes), bytes, source.work);
  }

  get blocks(): readonly Block[] {
    return this.#blocks;
  }

  get wholeRows(): number {
    return this.#slots.capacity;
  }

  /** Starts afresh on one block or two. */
  cover(blocks: readonly Block[]): this {
    const count = blocks[0].count + (blocks[1]?.count ?? 0);
    this.#blocks = blocks;
    this.#source.cover(blocks);
    this.#slots.reset(count, rowBytesFor(count));
    return this;
  }

  prepareFastest(): 'Double' {
    return 'Double';
  }

  shiftOf(beta: Float64Array): number {
    let sum = 0;
    for (let sample = 0; sample < beta.length; sample++)
      if (beta[sample] !== 0) sum += beta[sample] * this.#source.shiftAt(this.#pointOf(sample));
    return sum;
  }

  *addSums(totals: Totals, targets: Int32Array, sources: Int32Array, weights: Float64Array): Steps {
    const size = Math.min(BATCH, this.wholeRows);
    for (let done = 0; done < sources.length; done += size, yield) {
      const batch = sources.subarray(done, done + size);
      yield* this.fetch(batch, this.#at.list);
      this.#workspace.doubles(this.#at.weights, batch.length).set(weights.subarray(done, done + size));
      this.#workspace.loops.addListed(
        totals.values,
        targets.length * 8,
        this.#at.list,
        this.#at.weights,
        batch.length,
      );
    }
  }

  *matrix(rows: Int32Array, columns: Int32Array, { address, rowBytes }: MatrixPlace): Steps {
    const { list, columns: listed } = this.#at;
    yield* this.fetch(rows, list);
    this.#workspace.integers(listed, columns.length).set(columns);
    this.#workspace.loops.gatherMatrix(address, rowBytes, list, rows.length, listed, columns.length);
  }

  #pointOf(sample: number): number {
    const first = this.#blocks[0];
    return sample < first.count ? first.start + sample : this.#blocks[1].start + sample - first.count;
  }

  /** Computes the rows that are missing, and writes where all of them are to `list`. A row that was there stays put. */
  *fetch(samples: Int32Array, list: number): Steps {
    const slots = this.#slots;
    const missing = slots.request(samples);
    if (missing.length > 0) {
      const [first, second] = this.#blocks;
      const points = missing.map((sample) => this.#pointOf(sample));
      const addresses = missing.map((sample) => slots.addressOf(sample));
      yield* this.#source.fill(points, addresses, first);
      if (second)
        yield* this.#source.fill(
          points,
          addresses.map((address) => address + first.count * 8),
          second,
        );
    }
    slots.list(this.#workspace.integers(list, samples.length), samples);
  }
}
