import { Expansions } from '../../evaluation/prediction/expansions.js';
import { labelsAt, type Label } from '../../input/labels.js';
import type { AnyRow, AnyRows } from '../../input/sparse-rows.js';
import { resolveKernel } from '../../kernels/resolve-kernel.js';
import type { ClassModel } from '../../models/class-model.js';
import { SolvedModel, type SvmModel } from '../../models/solved-model.js';
import type { Fit } from '../../solver/problem.js';
import { classPairs, couple } from '../probability/couple.js';
import { probabilityOf, type Calibration } from '../probability/platt.js';
import type { Backend } from '../../runtime/backend.js';
import { classifierToJSON, type ClassifierJSON } from './classifier-json.js';
import { majorityVote } from './majority-vote.js';
import type { Machines } from './machines.js';

/** The machine that tells two classes apart. */
export interface ClassPair<Class extends Label = number> {
  /** Its decision value is positive for the second, which is the greater label. */
  readonly classes: readonly [Class, Class];
  /** Its `supportIndices` count among all the training rows. */
  readonly model: SvmModel;
  readonly calibration?: Calibration;
}

/** A model whose `predict` gives a label: the class that wins most of its pairs, or the least of those that tie. */
export interface Classifier<Class extends Label = number> extends ClassModel<Class> {
  readonly pairs: readonly ClassPair<Class>[];
  /** Converged if every pair did. The gap is the largest of theirs; the objective and iterations are sums. */
  readonly fit: Fit;
  /** One for each of `pairs`, in that order: positive for the pair's second class. */
  decisionValues(row: AnyRow): Float64Array;
  decisionValuesBatch(rows: AnyRows, options?: { threads?: number; backend?: Backend }): Float64Array[];
  /** One for each of `classes`, summing to 1. Requires training with `probabilities: true`. */
  probabilities(row: AnyRow): Float64Array;
  probabilitiesBatch(rows: AnyRows, options?: { threads?: number; backend?: Backend }): Float64Array[];
  toJSON(): ClassifierJSON<Class>;
}

export function classifier<Class extends Label>(classes: Class[], parts: Machines): Classifier<Class> {
  const { kernel, vectors, form, machines } = parts;
  // Each is made when it is first needed: 256 classes have 32,640 pairs.
  let pairs: readonly ClassPair<Class>[] | undefined;
  let expansions: Expansions | undefined;
  const decide = (): Expansions =>
    (expansions ??= new Expansions(resolveKernel(kernel), vectors, machines, form === 'open'));

  /** What `read` makes of each row's decision values. */
  function each<Result>(
    rows: AnyRows,
    options: { threads?: number } | undefined,
    read: (decisions: Float64Array) => Result,
  ): Result[] {
    const results: Result[] = [];
    for (const slab of decide().slabs(rows, options)) {
      for (let at = 0; at < slab.length; at += machines.length)
        results.push(read(slab.subarray(at, at + machines.length)));
    }
    return results;
  }

  function weigh(decisions: Float64Array): Float64Array {
    const pairwise = machines.map(({ calibration }, pair) => {
      if (calibration) return probabilityOf(calibration, decisions[pair]);
      throw new TypeError(
        'This classifier has no probabilities: train it with { probabilities: true }, or in LIBSVM with -b 1.',
      );
    });
    return couple(pairwise, classes.length);
  }

  const winner = majorityVote(classes.length, parts.precedence);
  return Object.freeze<Classifier<Class>>({
    features: vectors.features,
    classes: Object.freeze(classes),
    get pairs() {
      return (pairs ??= pairsOf(classes, parts));
    },
    fit: jointFit(machines.map(({ fit }) => fit)),
    predict: (row) => classes[winner(decide().at(row))],
    predictBatch: (rows, options) => labelsAt(classes, each(rows, options, winner)),
    decisionValues: (row) => decide().at(row).slice(),
    decisionValuesBatch: (rows, options) => each(rows, options, (decisions) => decisions.slice()),
    probabilities: (row) => weigh(decide().at(row)),
    probabilitiesBatch: (rows, options) => each(rows, options, weigh),
    toJSON: (mode?: unknown) => classifierToJSON(classes, parts, mode),
  });
}

function pairsOf<Class extends Label>(
  classes: Class[],
  { kernel, vectors, form, supportIndices, machines, machine }: Machines,
): readonly ClassPair<Class>[] {
  const pairs = classPairs(classes.length).map(([i, j], pair) => {
    const { slots, weights, bias, fit, calibration } = machines[pair];
    const rows = Array.from(slots, (slot) => supportIndices[slot]);
    const model = new SolvedModel({ kernel, vectors, slots, form, weights, bias }, rows, fit, { machine });
    return Object.freeze({
      classes: Object.freeze([classes[i], classes[j]] as const),
      model,
      ...(calibration && { calibration }),
    });
  });
  return Object.freeze(pairs);
}

function jointFit(fits: Fit[]): Fit {
  const advice = fits.find((fit) => fit.advice)?.advice;
  return Object.freeze({
    converged: fits.every((fit) => fit.converged),
    gap: fits.reduce((most, fit) => Math.max(most, fit.gap), 0),
    objective: fits.reduce((sum, fit) => sum + fit.objective, 0),
    iterations: fits.reduce((sum, fit) => sum + fit.iterations, 0),
    ...(advice && { advice }),
  });
}
