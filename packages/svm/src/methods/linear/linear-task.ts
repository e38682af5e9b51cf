import { runInWorkspace } from '../../evaluation/kernel-matrix.js';
import { formOf, toAnyTable, type AnyTable } from '../../input/any-table.js';
import { checkInteger, checkNotNegative, checkPositive, show } from '../../input/checks.js';
import type { RunOptions } from '../../input/run-options.js';
import type { WeightOptions } from '../../input/sample-weights.js';
import { recycle } from '../../input/spare-values.js';
import { isSparseRow, toSparseTable, type AnyRows } from '../../input/sparse-rows.js';
import { sparseToDense, withoutEmptyColumns } from '../../input/sparse-table.js';
import { advised } from '../../models/advice.js';
import type { Steps } from '../../runtime/steps.js';
import type { WorkerPool } from '../../runtime/worker-pool.js';
import { randomFrom, type Random } from '../../sampling/random.js';
import type { Fit } from '../../solver/problem.js';
import { trainingError, type TrainingError } from '../../solver/training-error.js';
import type { Planes } from './planes.js';
import { Design } from './solver/design.js';
import { LinearSolver } from './solver/linear-solver.js';
import type { Convergence, Limits, Loss } from './solver/problem.js';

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

/** Machines that share their rows, their loss and each row's cost. */
export interface Machines extends Loss {
  readonly task: 'classes' | 'numbers';
  readonly count: number;
  readonly costs: Float64Array;
  /** Writes one machine's targets and bounds, given the size of each row's bounds. They hold the last machine's. */
  writeDual(
    index: number,
    sizes: Float64Array,
    into: Record<'targets' | 'lower' | 'upper', Float64Array>,
  ): void;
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

/** Checked rows and options, on which any number of machines can be trained, in one call. */
export class LinearTask {
  readonly count: number;
  readonly #table: AnyTable;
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
    this.#table = tableOf(rows);
    this.#isOpen = formOf(rows) === 'open';
    this.count = this.#table.count;
  }

  /** Each of `folds` gives the share of each row's cost that it holds out. */
  train(machines: Machines, folds: readonly Float64Array[] = []): Promise<Trained> {
    const { features } = this.#table;
    if (machines.count * features > MOST_WEIGHTS)
      throw new RangeError(
        `${machines.count} classes of ${features} columns need over 100 million weights, the limit.`,
      );
    return runInWorkspace({ signal: this.#signal }, (pool) => this.#solve(pool, machines, folds));
  }

  *#solve(pool: WorkerPool, machines: Machines, folds: readonly Float64Array[]): Steps<Trained> {
    const { features } = this.#table;
    const { table, columns } = withoutEmptyColumns(this.#table);
    const design = new Design(pool, table);
    yield* design.load(table, this.#biasScale);
    if (design.column('norms').includes(Infinity))
      throw new RangeError('The rows overflow float64: scale them down.');

    const weights = new Float64Array(machines.count * features);
    const biases = new Float64Array(machines.count);
    const fit = { converged: true, gap: 0, objective: 0, iterations: 0 };
    const { task, costs } = machines;
    const errors: TrainingError[] = [];
    yield* this.#solveEach(design, machines, (index, convergence) => {
      const found = design.vector(design.weights);
      if (columns) columns.forEach((column, k) => (weights[index * features + column] = found[k]));
      else weights.set(found.subarray(0, features), index * features);
      biases[index] = found[table.features] * this.#biasScale;
      fit.converged &&= convergence.isSolved;
      fit.gap = Math.max(fit.gap, convergence.gap);
      fit.objective += convergence.objective;
      fit.iterations += convergence.iterations;
      errors.push(trainingError(task, design.column('targets'), costs, { sums: valuesOf(design) }, 0));
    });
    const told = advised(fit, { task, kind: 'planes', table: this.#table, errors });
    recycle(table);

    const decisions = Array.from(biases, (): number[] => []);
    for (const heldOut of folds) {
      const kept = costs.map((cost, row) => cost * (1 - heldOut[row]));
      yield* this.#solveEach(design, { ...machines, costs: kept }, (index) =>
        valuesOf(design).forEach((value, row) => heldOut[row] > 0 && decisions[index].push(value)),
      );
    }
    return { planes: { weights, biases, features, isOpen: this.#isOpen }, fit: told, decisions };
  }

  /** Calls `read` for each machine, while the design holds its solution. */
  *#solveEach(
    design: Design,
    machines: Machines,
    read: (index: number, convergence: Convergence) => void,
  ): Steps {
    const mark = design.workspace.mark();
    const solver = new LinearSolver(design, machines.costs, machines, this.#limits, this.#random);
    const bounds = machines.isSquared ? opened(machines.costs) : machines.costs;
    for (let index = 0; index < machines.count; index++) {
      const [targets, lower, upper] = (['targets', 'lower', 'upper'] as const).map((name) =>
        design.column(name),
      );
      machines.writeDual(index, bounds, { targets, lower, upper });
      read(index, yield* solver.solve());
    }
    design.workspace.freeTo(mark);
  }
}

/** The solved machine's value at each row. */
function valuesOf(design: Design): Float64Array {
  const [values, residuals] = [design.column('targets').slice(), design.column('residuals')];
  for (let row = 0; row < values.length; row++) values[row] -= residuals[row];
  return values;
}

/** No bounds, except on a row that costs nothing. */
function opened(costs: Float64Array): Float64Array {
  const bounds = new Float64Array(costs.length).fill(Infinity);
  for (let row = costs.indexOf(0); row !== -1; row = costs.indexOf(0, row + 1)) bounds[row] = 0;
  return bounds;
}

/** Without kernel values to compute, sparse rows are quicker up to a third of nonzeros. */
function tableOf(rows: AnyRows): AnyTable {
  if (!Array.isArray(rows) || !isSparseRow(rows[0])) return toAnyTable(rows);
  const table = toSparseTable(rows);
  return 3 * table.values.length < table.count * table.features ? table : sparseToDense(table);
}
