import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { denseRows, parseLibsvmData, rbf, trainMlp, trainSvr } from '@golddigger/svm';
import { referencePath, seededRandom, type Random } from '@golddigger/testing';
import { sum } from '../problem.js';
import type { NoisyProblem } from './problems.js';
import { growTree } from './tree.js';

type Train = (
  x: number[],
  rows: number[][],
  targets: number[],
  random: Random,
) => Promise<{ predict(row: number[]): number }>;

const [TRAINING_ROWS, TEST_ROWS] = [120, 300];
/** The calls whose mean is taken as the truth at an answer. */
const REPEATS = 100;

/** Each call trains on fresh rows, and gives the mean absolute error on others, in deviations of the target. */
function tuning(name: string, file: string, space: NoisyProblem['space'], train: Train): NoisyProblem {
  const data = parseLibsvmData(gunzipSync(readFileSync(referencePath('datasets', file))).toString());
  const rows = denseRows(data.rows).map((row) => Array.from(row));
  const { mean, deviation } = moments(data.targets);
  const targets = data.targets.map((target) => (target - mean) / deviation);

  const sample = async (x: number[], random: Random): Promise<number> => {
    const drawn = new Set<number>();
    while (drawn.size < TRAINING_ROWS + TEST_ROWS) drawn.add(Math.floor(rows.length * random.uniform()));
    const [training, test] = [[...drawn].slice(0, TRAINING_ROWS), [...drawn].slice(TRAINING_ROWS)];
    const pick = <Item>(items: Item[]): Item[] => training.map((i) => items[i]);
    const model = await train(x, pick(rows), pick(targets), random);
    return sum(test, (i) => Math.abs(model.predict(rows[i]) - targets[i])) / TEST_ROWS;
  };
  const truth: NoisyProblem['truth'] = async (x) => {
    const values: number[] = [];
    for (let i = 0; i < REPEATS; i++) values.push(await sample(x, seededRandom(1e6 + i)));
    return moments(values);
  };
  return { name, space, sample, truth };
}

function moments(values: number[]): { mean: number; deviation: number } {
  const mean = sum(values, (v) => v) / values.length;
  return { mean, deviation: Math.sqrt(sum(values, (v) => (v - mean) ** 2) / (values.length - 1)) };
}

const tree: Train = async ([depth, leaf, columnShare, gain], rows, targets, random) => ({
  predict: growTree(rows, targets, { depth, leaf, columnShare, gain }, random),
});

const perceptron: Train = ([units, learningRate, momentum, weightDecay], rows, targets, random) => {
  const seed = Math.floor(1e9 * random.uniform());
  const options = { hidden: [units], epochs: 8, learningRate, momentum, weightDecay, seed };
  return trainMlp(rows, targets, options).catch(() => ({ predict: () => 0 }));
};

const svr: Train = ([c, gamma, epsilon], rows, targets) =>
  trainSvr(rows, targets, { c, kernel: rbf(gamma), epsilon, threads: 1 });

const boosting: Train = async ([rounds, rate, depth, leaf, columnShare], rows, targets, random) => {
  const trees: ((row: number[]) => number)[] = [];
  const predict = (row: number[]): number => rate * trees.reduce((total, one) => total + one(row), 0);
  while (trees.length < rounds) {
    const residuals = targets.map((target, i) => target - predict(rows[i]));
    trees.push(growTree(rows, residuals, { depth, leaf, columnShare, gain: 0 }, random));
  }
  return { predict };
};

/** Small models on public data, tuned as people tune them. Needs the reference folder. */
export function modelProblems(): Record<'tuned' | 'unseen', NoisyProblem[]> {
  const [houses, abalone] = ['cadata_scale.test.gz', 'abalone.train.gz'];
  const spaces = {
    tree: {
      lower: [1, 1, 0.1, 1e-3],
      upper: [10, 50, 1, 30],
      integer: [true, true, false, false],
      logScale: [false, true, false, true],
    },
    perceptron: {
      lower: [1, 1e-4, 0, 1e-6],
      upper: [12, 0.1, 0.9, 1],
      integer: [true, false, false, false],
      logScale: [true, true, false, true],
    },
    svr: { lower: [0.01, 1e-3, 0.01], upper: [100, 100, 1], logScale: true },
    boosting: {
      lower: [1, 0.02, 1, 1, 0.1],
      upper: [8, 1, 3, 40, 0.7],
      integer: [true, false, true, true, false],
      logScale: [false, true, false, true, false],
    },
  };
  return {
    tuned: [
      tuning('A tree on house prices 4', houses, spaces.tree, tree),
      tuning('A perceptron on abalone 4', abalone, spaces.perceptron, perceptron),
      tuning('An SVR on house prices 3', houses, spaces.svr, svr),
    ],
    unseen: [
      tuning('Boosted trees on abalone 5', abalone, spaces.boosting, boosting),
      tuning('A perceptron on house prices 4', houses, spaces.perceptron, perceptron),
    ],
  };
}
