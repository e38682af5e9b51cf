// Each peer reads numbers from its standard input, and prints a line about the fit and then a line per query.
import { execFileSync } from 'node:child_process';
import { buildPeer } from './build-peer.js';

type Rows = readonly ArrayLike<number>[];

export interface ClassifierTask {
  rows: Rows;
  labels: readonly number[];
  queries: Rows;
}

/** In the order of LIBSVM's kernel types. */
const KERNELS = ['linear', 'polynomial', 'rbf', 'sigmoid'] as const;

export interface LibsvmSettings {
  kernel: { name: (typeof KERNELS)[number]; gamma?: number; degree?: number; offset?: number };
  c?: number;
  /** Selects nu-SVC. */
  nu?: number;
  classWeights?: Record<number, number>;
  tolerance?: number;
  probabilities?: boolean;
}

export interface LibsvmAnswer {
  seconds: number;
  /** Summed over all the machines it trained. */
  objective: number;
  labels: number[];
  /** Per query: each class's probability if asked for, or else each pair's decision, positive for the greater label. */
  values: number[][];
}

function run(
  library: 'svm' | 'dlib',
  args: string[],
  settings: number[],
  { rows, labels, queries }: ClassifierTask,
): number[][] {
  const source = new URL(`../peers/${library === 'svm' ? 'libsvm' : 'dlib'}-classify.cpp`, import.meta.url);
  const lines = [[rows.length, rows[0].length, queries.length], settings, labels, ...rows, ...queries];
  const input = lines.map((line) => Array.from(line).join(' ')).join('\n');
  return execFileSync(buildPeer(source, library), args, { input, encoding: 'utf8', maxBuffer: Infinity })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ').map(Number));
}

export function libsvmClassify(task: ClassifierTask, settings: LibsvmSettings): LibsvmAnswer {
  const { c = 1, nu = 0, classWeights = {}, tolerance = 0.001, probabilities = false } = settings;
  const { name, gamma = 1, degree = 1, offset = 0 } = settings.kernel;
  const weights = Object.entries(classWeights);
  const numbers = [KERNELS.indexOf(name), gamma, degree, offset, c, nu, tolerance, Number(probabilities)];
  const [[seconds, objective], ...lines] = run(
    'svm',
    [],
    [...numbers, weights.length, ...weights.flat().map(Number)],
    task,
  );
  return {
    seconds,
    objective,
    labels: lines.map(([label]) => label),
    values: lines.map((line) => line.slice(1)),
  };
}

/**
 * What each method gives per query: `svc` and `nu-svc` a decision value, `one-vs-one` a label, `probabilities` that
 * of +1, `pca` the whitened components. `platt` takes decision values as rows, and gives probabilities.
 * `cross-validation` gives one line: the accuracy on +1 and on -1, over five folds.
 */
export type DlibMethod =
  'svc' | 'nu-svc' | 'one-vs-one' | 'probabilities' | 'cross-validation' | 'platt' | 'pca';

export interface DlibSettings {
  kernel?: { gamma: number };
  c?: number;
  nu?: number;
  /** The share that PCA keeps. */
  variance?: number;
  tolerance?: number;
}

export function dlibClassify(
  method: DlibMethod,
  task: ClassifierTask,
  { kernel, c = 1, nu, variance, tolerance = 0.001 }: DlibSettings = {},
): { seconds: number; values: number[][] } {
  const [[seconds], ...values] = run(
    'dlib',
    [method],
    [kernel?.gamma ?? 1, nu ?? variance ?? c, tolerance],
    task,
  );
  return { seconds, values };
}
