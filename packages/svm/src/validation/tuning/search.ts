import { findMinGlobal } from '@golddigger/optimize';
import { checkBoolean, checkInteger, show } from '../../input/checks.js';
import type { AnyRows } from '../../input/sparse-rows.js';
import type { AnyModel } from '../../models/class-model.js';
import { resolveBackend, type Backend } from '../../runtime/backend.js';
import { withFitQueue, type Enqueue } from '../../runtime/in-parallel.js';
import { coreCount } from '../../runtime/platform.js';
import { runInSlices, type Steps } from '../../runtime/steps.js';
import { indexRange, type Fold } from '../../sampling/fold.js';
import type { Fit } from '../../solver/problem.js';
import type { SolverOptions } from '../../solver/solve.js';
import type { Scorer } from './scorers.js';
import type { Source } from './sources.js';
import { rangeOf, type Tuned, type TuningOptions } from './tuning.js';

/** Trials under way at once. It is fixed, so that the trials do not depend on the number of cores. */
const CONCURRENCY = 2;

/** A fit in a trial may take this many steps for each row, and this many more. Good settings need a few per row. */
const [STEPS_PER_ROW, SPARE_STEPS] = [200, 50_000];

/** Around the inverse of the rows' variance, in powers of two. */
const GAMMA_POWERS: [number, number] = [-9, 5];

type Trained = AnyModel & { readonly fit: Fit } & Partial<
    Record<NonNullable<Scorer['reads']>, (rows: AnyRows, options: object) => ArrayLike<unknown>>
  >;

type Prepared = Record<'train' | 'test', AnyRows>;

/** Both are NaN for a trial that was given up. */
type Measured = Record<'meanLoss' | 'score', number>;

/** What differs between classes and numbers. A point is gamma, and then a value from each of `ranges`. */
export interface Family<Inner, Trial> {
  readonly folds: Fold[];
  readonly actual: ArrayLike<unknown>;
  readonly sampleWeights: Float64Array;
  /** The weight of each row in a score. */
  readonly weights: Float64Array;
  readonly scorer?: Scorer;
  readonly ranges: number[][];
  /** The first point to try, without gamma. */
  readonly usual: number[];
  /** `chosen` are the numbers of the rows. `isFinal` marks the refit. */
  train(
    rows: AnyRows,
    chosen: number[],
    point: number[],
    controls: SolverOptions,
    isFinal: boolean,
  ): Promise<Inner>;
  /** The weighted mean loss is taken over every row that a fold tests. */
  loss(row: number, predicted: never): number;
  /** What the optimizer minimizes, given the mean loss or the scorer's. */
  objective(loss: number, point: number[]): number;
  describe(meanLoss: number, point: number[]): Trial;
}

export async function search<Inner extends Trained, Trial>(
  source: Source,
  family: Family<Inner, Trial>,
  options: TuningOptions<Trial>,
): Promise<Omit<Tuned<Inner, Trial>, 'model'> & { model: AnyModel }> {
  const { maxTrials = 40, normalize = true, seed = 0, threads = coreCount(), signal, onTrial } = options;
  checkInteger('maxTrials', maxTrials, 1);
  checkBoolean('normalize', normalize);
  if (onTrial !== undefined && typeof onTrial !== 'function')
    throw new TypeError(`onTrial must be a function, but is ${show(onTrial)}.`);
  const backend = resolveBackend(options.backend);
  checkInteger('threads', threads, 1);
  const { scorer, sampleWeights } = family;
  const everyRow = indexRange(0, source.count);
  const folds = await runInSlices(prepareEach(source, family, normalize), signal);
  const counted = everyRow.filter((row) => sampleWeights[row] > 0);
  const whole = source.prepare(counted, sampleWeights, normalize);
  const variance = whole.variance() || 1;
  const ranges = [rangeOf('gamma', options.gamma, 1 / variance, GAMMA_POWERS), ...family.ranges];

  const measures = new Map<string, Measured>();
  const evaluate = async (point: number[], enqueue: Enqueue): Promise<number> => {
    const { meanLoss, score } = await crossValidate(family, folds, point, enqueue, backend);
    measures.set(point.join(), { meanLoss, score });
    if (!scorer) return family.objective(meanLoss, point);
    return scorer.loss ? family.objective(scorer.loss(score), point) : -score;
  };
  const trials: Trial[] = [];
  let best: { point: number[]; y: number; trial: Trial } | undefined;
  const record = (point: number[], y: number): void => {
    const { meanLoss, score } = measures.get(point.join()) as Measured;
    const trial = Object.freeze({ ...family.describe(meanLoss, point), ...(scorer && { score }) });
    trials.push(trial);
    if (y < (best?.y ?? Infinity)) best = { point, y, trial };
    onTrial?.(trial);
  };

  await withFitQueue(CONCURRENCY * folds.length, { threads, signal }, async (enqueue) => {
    const [lower, upper] = [0, 1].map((end) => ranges.map((range) => range[end]));
    const x = [1 / variance, ...family.usual].map((value, k) =>
      Math.min(Math.max(value, lower[k]), upper[k]),
    );
    const y = await evaluate(x, enqueue);
    record(x, y);
    if (maxTrials === 1 || lower.every((least, k) => least === upper[k])) return;
    const evaluations = [{ x, y: Number.isNaN(y) ? null : y }];
    await findMinGlobal((point) => evaluate(point, enqueue), {
      ...{
        lower,
        upper,
        logScale: true,
        evaluations,
        seed,
        maxCalls: maxTrials - 1,
        concurrency: CONCURRENCY,
      },
      onTrial: ({ trial }) => record(trial.x, trial.y ?? NaN),
    }).catch((error) => {
      // The optimizer rejects when every trial has failed, which is said better below.
      if (best || trials.length < maxTrials) throw error;
    });
  });
  if (!best && [...measures.values()].some(({ meanLoss }) => meanLoss >= 0))
    throw new RangeError('The score was NaN in every trial.');
  if (!best) throw new RangeError('No trial converged: lower c, or let the columns be normalized.');
  const model = await family.train(
    whole.rows(everyRow),
    everyRow,
    best.point,
    { threads, backend, signal },
    true,
  );
  const { advice } = source;
  return { model: whole.bundle(model), best: best.trial, trials, ...(advice && { advice }) };
}

function* prepareEach(
  source: Source,
  { folds, sampleWeights }: Family<unknown, unknown>,
  normalize: boolean,
): Steps<Prepared[]> {
  const prepared = [];
  for (const { train, test } of folds) {
    const { rows } = source.prepare(train, sampleWeights, normalize);
    prepared.push({ train: rows(train), test: rows(test) });
    yield;
  }
  return prepared;
}

/** A trial is given up if a fit runs out of steps. The folds that have not begun by then are skipped. */
async function crossValidate<Inner extends Trained>(
  family: Family<Inner, unknown>,
  prepared: Prepared[],
  point: number[],
  enqueue: Enqueue,
  backend: Backend,
): Promise<Measured> {
  const { folds, actual, weights, scorer } = family;
  const tested = folds.flatMap(({ test }) => test);
  const outputs: unknown[][] = [];
  let isGivenUp = false;
  const sums = folds.map(({ train, test }, fold) =>
    enqueue(async (controls) => {
      if (isGivenUp) return NaN;
      const maxIterations = STEPS_PER_ROW * train.length + SPARE_STEPS;
      const limits = { ...controls, backend, maxIterations };
      const model = await family.train(prepared[fold].train, train, point, limits, false);
      if ((isGivenUp ||= !model.fit.converged)) return NaN;
      const [rows, batch] = [prepared[fold].test, { threads: controls.threads, backend }];
      const predicted = model.predictBatch(rows as never, batch);
      if (scorer)
        outputs[fold] = Array.from<unknown>(
          (scorer.reads && model[scorer.reads]?.(rows, batch)) ?? predicted,
        );
      return test.reduce((sum, row, at) => sum + weights[row] * family.loss(row, predicted[at] as never), 0);
    }),
  );
  const own = tested.map((row) => weights[row]);
  const meanLoss =
    (await Promise.all(sums)).reduce((total, sum) => total + sum) / own.reduce((a, b) => a + b);
  if (isGivenUp || !scorer) return { meanLoss, score: NaN };
  return {
    meanLoss,
    score: scorer.score(
      tested.map((row) => actual[row] as never),
      outputs.flat() as never[],
      own,
    ),
  };
}
