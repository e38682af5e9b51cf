import { addScaled, inner, scale } from '../../algebra/vectors.js';
import { checkInteger, checkPositive, show } from '../../input/checks.js';
import { toSigns } from '../../input/labels.js';
import { ownOptions, type RunOptions } from '../../input/run-options.js';
import { rowOf, toTable, type Row, type DenseRows } from '../../input/table.js';
import { withKernel } from '../../kernels/default-kernel.js';
import { ExpansionModel, type KernelModel } from '../../models/kernel-model.js';
import { drawIndices, randomFrom } from '../../sampling/random.js';
import { Dictionary, type OnlineOptions } from './dictionary.js';
import { learnInSlices } from './learn-in-slices.js';

export interface OnlinePegasosOptions extends OnlineOptions {
  /** The weight of ½|w|² against the mean hinge loss: an SVC's 1 / (c · rows). Default 0.0001. */
  readonly lambda?: number;
}

const LAMBDA = 1e-4;

/**
 * Pegasos (Shalev-Shwartz, Singer and Srebro, 2007): a support vector classifier for labels of +1 and -1, by
 * stochastic subgradient descent. It needs some 10 / `lambda` rows to settle. It has no bias: see `offsetKernel`.
 *
 * Past `maxVectors` it projects out the vector whose loss changes w least (Wang, Crammer and Vucetic, 2012).
 */
export class OnlinePegasos {
  readonly #dictionary: Dictionary;
  readonly #lambda: number;
  /** w twice: in the dictionary's coordinates, and as weights of its vectors. */
  readonly #point: Float64Array;
  readonly #weights: Float64Array;
  /** The projection of the latest row, as weights. */
  readonly #projection: Float64Array;
  #steps = 0;

  constructor(options: OnlinePegasosOptions) {
    this.#dictionary = new Dictionary('OnlinePegasos', options, ['lambda']);
    const { lambda = LAMBDA } = options;
    this.#lambda = checkPositive('lambda', lambda);
    this.#point = this.#dictionary.newVector();
    this.#weights = this.#dictionary.newVector();
    this.#projection = this.#dictionary.newVector();
  }

  /** The number of rows kept. */
  get size(): number {
    return this.#dictionary.size;
  }

  /** A row or label that is refused changes nothing. */
  learn(row: Row, label: number): void {
    if (label !== 1 && label !== -1) throw new RangeError(`label must be +1 or -1, but is ${show(label)}.`);
    const dictionary = this.#dictionary;
    const values = dictionary.check(row);
    const isInMargin = !(label * this.#decide(values) >= 1);
    const isNew = isInMargin && dictionary.admit(values);
    this.#scale(1 - 1 / ++this.#steps);
    if (!isInMargin) return;

    this.#add(values, label / (this.#lambda * this.#steps), isNew);
    // The optimum lies within a ball of radius 1 / √λ.
    const excess = this.#lambda * inner(this.#point, this.#point, dictionary.size);
    if (excess > 1) this.#scale(1 / Math.sqrt(excess));
  }

  /** The decision value, whose sign is the class; 0 until a row has been learnt. */
  predict(row: Row): number {
    return this.#decide(this.#dictionary.check(row));
  }

  /** What has been learnt so far. Further learning does not change it. */
  model(): KernelModel {
    const { kernel, size } = this.#dictionary;
    const weights = this.#weights.slice(0, size);
    return Object.freeze(new ExpansionModel({ kernel, vectors: this.#dictionary.table(), weights, bias: 0 }));
  }

  #decide(row: Float64Array): number {
    const dictionary = this.#dictionary;
    dictionary.compare(row);
    return inner(this.#weights, dictionary.similarities, dictionary.size);
  }

  #scale(factor: number): void {
    scale(this.#point, factor, this.size);
    scale(this.#weights, factor, this.size);
  }

  /** w += step · φ(row), as nearly as the dictionary allows. */
  #add(row: Float64Array, step: number, isNew: boolean): void {
    const dictionary = this.#dictionary;
    const { size, coordinates, capacity } = dictionary;
    dictionary.weightsOf(coordinates, this.#projection);
    const leaving = isNew && size === capacity ? this.#cheapestToLose(step) : -1;
    if (!isNew || leaving === size) {
      addScaled(this.#point, step, coordinates, size);
      addScaled(this.#weights, step, this.#projection, size);
      return;
    }
    dictionary.append(row);
    this.#point[size] = 0;
    addScaled(this.#point, step, coordinates, size + 1);
    this.#weights[size] = step;
    if (leaving < 0) return;
    dictionary.remove(leaving);
    dictionary.turn(this.#point);
    dictionary.weightsOf(this.#point, this.#weights);
  }

  /** Among the vectors and the latest row, which counts as vector `size`. */
  #cheapestToLose(step: number): number {
    const { size, residual, dependence } = this.#dictionary;
    const weights = this.#weights;
    const projection = this.#projection;
    let cheapest = size;
    for (let v = 0, least = step * step * residual; v < size; v++) {
      const loss = (weights[v] * weights[v]) / (dependence[v] + (projection[v] * projection[v]) / residual);
      if (loss < least) {
        least = loss;
        cheapest = v;
      }
    }
    return cheapest;
  }
}

export interface PegasosOptions extends OnlinePegasosOptions, RunOptions {
  /** How many rows to draw. Default: 10 / `lambda`, but at least one pass and otherwise at most 10 million. */
  readonly iterations?: number;
  /** Decides their order. Default 0. */
  readonly seed?: number;
}

/** The model of an `OnlinePegasos` that has passed over the rows again and again, each time in a new random order. */
export async function trainPegasos(
  rows: DenseRows,
  labels: ArrayLike<number>,
  options: Partial<PegasosOptions> = {},
): Promise<KernelModel> {
  const settings = withKernel(rows, options);
  const known = ['kernel', 'lambda', 'tolerance', 'maxVectors', 'iterations', 'seed'];
  const { iterations, seed, ...rest } = ownOptions('trainPegasos', settings, known);
  const learner = new OnlinePegasos(rest);
  const random = randomFrom(seed);
  const table = toTable(rows);
  const { count } = table;
  const signs = toSigns('trainPegasos', labels, count).values;
  const usual = Math.max(Math.min(Math.ceil(10 / (rest.lambda ?? LAMBDA)), 1e7), count);
  let order: Int32Array;
  const learn = (step: number): void => {
    if (step % count === 0) order = drawIndices(random, count, count);
    learner.learn(rowOf(table, order[step % count]), signs[order[step % count]]);
  };
  await learnInSlices(
    iterations === undefined ? usual : checkInteger('iterations', iterations, 1),
    learner,
    learn,
    settings.signal,
  );
  return learner.model();
}
