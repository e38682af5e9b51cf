import { checkInteger, checkNotNegative, checkPositive, show } from '../../input/checks.js';
import type { RunOptions } from '../../input/run-options.js';
import type { WeightOptions } from '../../input/sample-weights.js';
import type { AnyRow, AnyRows } from '../../input/sparse-rows.js';
import { listed } from '../../input/table.js';
import { advised } from '../../models/advice.js';
import type { Steps } from '../../runtime/steps.js';
import { randomFrom, type Random } from '../../sampling/random.js';
import type { Fit } from '../../solver/problem.js';
import { trainingError, type TrainingError } from '../../solver/training-error.js';
import { extremesOf } from './extremes.js';
import type { Planes } from './planes.js';
import type { Design } from './solver/design.js';
import { packRows, widthOf } from './solver/packed-rows.js';
import { withDesign } from './solver/with-design.js';
import { solveEach, type Problems } from './solver/linear-solver.js';
import type { Limits } from './solver/problem.js';

/** The options that both linear trainers take. */
export interface LinearOptions extends RunOptions, WeightOptions {
  /** The price of each unit of loss. Default 1. */
  readonly c?: number;
  /**
   * The bias is the weight of one more column, which holds this constant, so a larger one restrains the bias less.
   * 0 gives no bias. It is LIBLINEAR's `-B` and scikit-learn's `intercept_scaling`. Default 1.
   */
  readonly biasScale?: number;
  /** Stops once the objective is proved to be within this share of the least. Default 0.001. */
  readonly tolerance?: number;
  /** The most passes and Newton steps for each machine. Reaching it leaves `fit.converged` false. Default 10,000. */
  readonly maxIterations?: number;
  /** Decides the order in which rows are visited. Default 0. */
  readonly seed?: number;
}

export const LINEAR_OPTIONS = [
  'c',
  'loss',
  'sampleWeights',
  'biasScale',
  'tolerance',
  'maxIterations',
  'seed',
];

/** 800 MB of float64. */
const MOST_WEIGHTS = 1e8;

export interface Machines extends Problems {
  readonly task: 'classes' | 'numbers';
}

export interface Trained {
  readonly planes: Planes;
  readonly fit: Fit;
  /** For each machine, and one fold after another, its values at the rows that the fold holds out. */
  readonly decisions: number[][];
}

export function checkLoss<Loss extends string>(loss: Loss | undefined, known: readonly Loss[]): Loss {
  if (loss === undefined || known.includes(loss)) return loss ?? known[0];
  throw new RangeError(`loss must be ${known.map(show).join(' or ')}, but is ${show(loss)}.`);
}

/** Rows and checked options, on which any number of machines can be trained, in one call. */
export class LinearTask {
  readonly count: number;
  #rows: readonly AnyRow[];
  readonly #features: number;
  readonly #isOpen: boolean;
  readonly #biasScale: number;
  readonly #limits: Limits;
  readonly #random: Random;
  readonly #signal?: AbortSignal;

  constructor(
    rows: AnyRows,
    { biasScale = 1, tolerance = 0.001, maxIterations = 10_000, seed, signal }: LinearOptions,
  ) {
    this.#biasScale = checkNotNegative('biasScale', biasScale);
    this.#limits = {
      tolerance: checkPositive('tolerance', tolerance),
      maxIterations: maxIterations === Infinity ? Infinity : checkInteger('maxIterations', maxIterations, 0),
    };
    this.#random = randomFrom(seed);
    this.#signal = signal;
    this.#rows = listed<readonly AnyRow[]>(rows);
    if (!Array.isArray(this.#rows))
      throw new TypeError(`rows must be an array of rows, but is ${show(rows)}.`);
    this.count = this.#rows.length;
    if (this.count === 0) throw new RangeError('rows is empty: at least one row is needed.');
    ({ features: this.#features, isOpen: this.#isOpen } = widthOf(this.#rows));
  }

  /** Checks and copies the rows before it returns. Each of `folds` gives the share of each row's cost that it holds out. */
  train(machines: Machines, folds: readonly Float64Array[] = []): Promise<Trained> {
    const features = this.#features;
    if (machines.count * features > MOST_WEIGHTS)
      throw new RangeError(
        `${machines.count} classes of ${features} columns need over 100 million weights, the limit.`,
      );
    const trained = withDesign(
      (room) => packRows(this.#rows, features, this.#isOpen, this.#biasScale, room),
      (design) => this.#solve(design, machines, folds),
      this.#signal,
    );
    this.#rows = [];
    return trained;
  }

  *#solve(design: Design, machines: Machines, folds: readonly Float64Array[]): Steps<Trained> {
    const { features, columns, biasPlace } = design.rows;
    yield* design.setNorms();

    const weights = new Float64Array(machines.count * features);
    const biases = new Float64Array(machines.count);
    const fit = { converged: true, gap: 0, objective: 0, iterations: 0 };
    const { task, costs } = machines;
    const errors: TrainingError[] = [];
    yield* solveEach(design, machines, this.#limits, this.#random, (index, convergence) => {
      const found = design.vector(design.weights);
      if (columns) columns.forEach((column, k) => (weights[index * features + column] = found[k]));
      else weights.set(found.subarray(0, features), index * features);
      biases[index] = found[biasPlace] * this.#biasScale;
      fit.converged &&= convergence.isSolved;
      fit.gap = Math.max(fit.gap, convergence.gap);
      fit.objective += convergence.objective;
      fit.iterations += convergence.iterations;
      errors.push(trainingError(task, design.column('targets'), costs, { sums: valuesOf(design) }, 0));
    });
    const told = advised(fit, {
      task,
      kind: 'planes',
      errors,
      get table() {
        return extremesOf(design.rows, design.values);
      },
    });

    const decisions = Array.from(biases, (): number[] => []);
    for (const heldOut of folds) {
      const kept = costs.map((cost, row) => cost * (1 - heldOut[row]));
      yield* solveEach(design, { ...machines, costs: kept }, this.#limits, this.#random, (index) =>
        valuesOf(design).forEach((value, row) => heldOut[row] > 0 && decisions[index].push(value)),
      );
    }
    return { planes: { weights, biases, features, isOpen: this.#isOpen }, fit: told, decisions };
  }
}

/** The solved machine's value at each row. */
function valuesOf(design: Design): Float64Array {
  const [values, residuals] = [design.column('targets').slice(), design.column('residuals')];
  for (let row = 0; row < values.length; row++) values[row] -= residuals[row];
  return values;
}
