import {
  classificationScores,
  crossValidateClassifier,
  fitPcaNormalizer,
  rbf,
  trainClassifier,
  trainNuSvc,
  trainSvc,
  type Classifier,
  type Model,
  type Normalizer,
} from '@golddigger/svm';
import { dlibClassify, libsvmClassify, overlappingClasses, type LabelledRows } from '@golddigger/testing';
import type { Comparison, KernelCase, Outcome } from './kernel-case.js';

// LIBSVM's defaults: c is 1, the tolerance 0.001, and gamma one over the number of features.
const FEATURES = 20;
const kernel = rbf(1 / FEATURES);
const threads = 2;

function problem(count: number, quick: boolean, classes?: number[], features = FEATURES): LabelledRows {
  return overlappingClasses({ count: quick ? count / 10 : count, heldOut: 2000, features, classes });
}

const size = ({ rows }: LabelledRows): string => `${rows.length} × ${rows[0].length}`;
const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function accuracy({ queryLabels }: LabelledRows, predictions: ArrayLike<number>): string {
  return percent(classificationScores(queryLabels, predictions).accuracy);
}

/** `probabilities` holds each query's for the classes 0, 1, … or for -1 and +1. */
function logLoss({ queryLabels }: LabelledRows, probabilities: ArrayLike<number>[]): string {
  const total = queryLabels.reduce(
    (sum, label, row) => sum - Math.log(probabilities[row][Math.max(label, 0)]),
    0,
  );
  return (total / queryLabels.length).toFixed(4);
}

async function timed<Result>(
  work: () => Result | Promise<Result>,
  judge: (result: Result) => string,
): Promise<Outcome> {
  const start = performance.now();
  const result = await work();
  return { seconds: (performance.now() - start) / 1000, quality: judge(result) };
}

type Settings = { c?: number; nu?: number };
type Trainer = (data: LabelledRows) => Promise<Model & Pick<Classifier, 'fit'>>;

async function besideLibsvm(
  method: string,
  data: LabelledRows,
  settings: Settings,
  train: Trainer,
): Promise<Comparison> {
  const quality = (objective: number, predictions: ArrayLike<number>): string =>
    `${objective.toFixed(2)}, ${accuracy(data, predictions)}`;
  const ours = await timed(
    () => train(data),
    (model) => quality(model.fit.objective, model.predictBatch(data.queries)),
  );
  const { seconds, objective, labels } = libsvmClassify(data, { kernel, ...settings });
  const theirs = { seconds, quality: quality(objective, labels) };
  return {
    title: `${method}, ${size(data)}`,
    peer: 'LIBSVM',
    measure: 'objective, held-out accuracy',
    ours,
    theirs,
  };
}

async function besideDlib(
  method: string,
  data: LabelledRows,
  [theirMethod, settings]: [Parameters<typeof dlibClassify>[0], Settings?],
  train: Trainer,
): Promise<Comparison> {
  const ours = await timed(
    () => train(data),
    (model) => accuracy(data, model.predictBatch(data.queries)),
  );
  const { seconds, values } = dlibClassify(theirMethod, data, { kernel, ...settings });
  const theirs = { seconds, quality: accuracy(data, values.flat()) };
  return { title: `${method}, ${size(data)}`, peer: 'dlib', measure: 'held-out accuracy', ours, theirs };
}

async function probabilities(
  peer: Comparison['peer'],
  data: LabelledRows,
  method: string,
): Promise<Comparison> {
  const ours = await timed(
    () => trainClassifier(data.rows, data.labels, { kernel, threads, probabilities: true }),
    (model) => logLoss(data, model.probabilitiesBatch(data.queries)),
  );
  const { seconds, values } =
    peer === 'dlib'
      ? dlibClassify('probabilities', data, { kernel })
      : libsvmClassify(data, { kernel, probabilities: true });
  const theirs = {
    seconds,
    quality: logLoss(data, peer === 'dlib' ? values.map(([p]) => [1 - p, p]) : values),
  };
  return { title: `${method}, ${size(data)}`, peer, measure: 'held-out log loss', ours, theirs };
}

async function crossValidation(data: LabelledRows): Promise<Comparison> {
  const ours = await timed(
    () =>
      crossValidateClassifier(
        data.rows,
        data.labels,
        (rows, labels, controls) => trainSvc(rows, labels, { kernel, ...controls }),
        { threads },
      ),
    ({ classAccuracies }) => classAccuracies.map(percent).join(', '),
  );
  const { seconds, values } = dlibClassify('cross-validation', data, { kernel });
  const theirs = { seconds, quality: values[0].toReversed().map(percent).join(', ') };
  return {
    title: `Five-fold cross-validation, ${size(data)}`,
    peer: 'dlib',
    measure: 'accuracy on -1, +1',
    ours,
    theirs,
  };
}

/** PCA is over so soon that its first call is mostly JavaScript being compiled, so later calls are shown too. */
async function pca(data: LabelledRows, calls: number): Promise<Comparison> {
  const fit = (): Normalizer => fitPcaNormalizer(data.rows, { variance: 0.9, whiten: true });
  const quality = (outputs: ArrayLike<number>): string =>
    `${outputs.length}, ${Math.hypot(...Array.from(outputs)).toFixed(6)}`;
  const outcomes: Outcome[] = [];
  while (outcomes.length < calls)
    outcomes.push(await timed(fit, (normalizer) => quality(normalizer.transform(data.queries[0]))));
  const ours = outcomes.sort((a, b) => a.seconds - b.seconds)[calls >> 1];
  const { seconds, values } = dlibClassify('pca', data, { variance: 0.9 });
  const theirs = { seconds, quality: quality(values[0]) };
  return {
    title: `PCA, ${calls === 1 ? 'first call' : `median of ${calls} calls`}, ${size(data)}`,
    peer: 'dlib',
    measure: "components, a held-out row's length",
    ours,
    theirs,
  };
}

const svc =
  (c: number): Trainer =>
  ({ rows, labels }) =>
    trainSvc(rows, labels, { kernel, c, threads });
const nu = 0.6;
const nuSvc: Trainer = ({ rows, labels }) => trainNuSvc(rows, labels, { kernel, nu, threads });
const oneVsOne: Trainer = ({ rows, labels }) => trainClassifier(rows, labels, { kernel, threads });
const FIVE = [0, 1, 2, 3, 4];

const runs: Record<string, KernelCase['run']> = {
  svc: (quick) => besideLibsvm('C-SVC, c 1', problem(30_000, quick), {}, svc(1)),
  'svc-hard': (quick) => besideLibsvm('C-SVC, c 10', problem(30_000, quick), { c: 10 }, svc(10)),
  'svc-dlib': (quick) => besideDlib('C-SVC, c 1', problem(4000, quick), ['svc'], svc(1)),
  'nu-svc': (quick) => besideLibsvm(`nu-SVC, nu ${nu}`, problem(4000, quick), { nu }, nuSvc),
  'nu-svc-dlib': (quick) => besideDlib(`nu-SVC, nu ${nu}`, problem(4000, quick), ['nu-svc', { nu }], nuSvc),
  'one-vs-one': (quick) => besideLibsvm('Five classes', problem(4000, quick, FIVE), {}, oneVsOne),
  'one-vs-one-dlib': (quick) =>
    besideDlib('Five classes', problem(4000, quick, FIVE), ['one-vs-one'], oneVsOne),
  platt: (quick) => probabilities('LIBSVM', problem(4000, quick, FIVE), 'Probabilities of five classes'),
  'platt-dlib': (quick) => probabilities('dlib', problem(4000, quick), 'Probabilities of two classes'),
  'cross-validation': (quick) => crossValidation(problem(4000, quick)),
  pca: (quick) => pca(problem(4000, quick), 1),
  'pca-warm': (quick) => pca(problem(4000, quick), 25),
  'pca-wide': (quick) => pca(problem(4000, quick, undefined, 100), 1),
  'pca-wide-warm': (quick) => pca(problem(4000, quick, undefined, 100), 25),
};

export const classificationCases: KernelCase[] = Object.entries(runs).map(([name, run]) => ({ name, run }));
