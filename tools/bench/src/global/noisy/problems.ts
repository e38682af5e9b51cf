import type { SearchSpace } from '@golddigger/optimize';
import type { Random } from '@golddigger/testing';
import { classicProblems } from '../classic-problems.js';
import { cube, sum, type Problem } from '../problem.js';
import { variedProblems } from '../varied-problems.js';

export interface NoisyProblem {
  name: string;
  space: SearchSpace & { lower: number[]; upper: number[] };
  sample(x: number[], random: Random): number | Promise<number>;
  /** The mean of the samples at `x`, and their standard deviation. */
  truth(x: number[]): Promise<{ mean: number; deviation: number }>;
  /** The least mean, where it is known. */
  minimum?: number;
}

/** Each has mean 0 and variance 1. */
const NOISES = {
  normal: ({ normal }: Random) => normal(),
  /** Student's t with three degrees of freedom. */
  'heavy-tailed': ({ normal }: Random) => normal() / Math.hypot(normal(), normal(), normal()),
  skewed: ({ uniform }: Random) => -Math.log(1 - uniform()) - 1,
};

/** The noise's deviation is `least`, plus `growth` times the height above the minimum. */
function withNoise(
  problem: Problem,
  least: number,
  kind: keyof typeof NOISES = 'normal',
  growth = 0,
): NoisyProblem {
  const { name, f, lower, upper, integer, categorical, minimum } = problem;
  const deviation = (x: number[]): number => least + growth * (f(x) - minimum);
  return {
    name: `${name}, ${kind} noise of ${least}${growth ? ` + ${100 * growth}%` : ''}`,
    space: { lower, upper, integer, categorical },
    sample: (x, random) => f(x) + deviation(x) * NOISES[kind](random),
    truth: async (x) => ({ mean: f(x), deviation: deviation(x) }),
    minimum,
  };
}

const bowl: Problem = {
  name: 'Uneven bowl 10',
  f: (x) => sum(x, (v, i) => (v - 0.6 * Math.sin(2 * i + 1)) ** 2 / (1 + i / 2)),
  ...cube(10, -1, 1),
  minimum: 0,
};

const mixed: Problem = {
  name: 'A choice, an integer and two numbers 4',
  f: ([choice, count, a, b]) =>
    [0.6, 0.3, 1, 0][choice] + (count - 7) ** 2 / 20 + (a - 0.2 * choice) ** 2 + Math.abs(b + 0.4),
  lower: [0, 1, -1, -1],
  upper: [3, 10, 1, 1],
  integer: [true, true, false, false],
  categorical: [true, false, false, false],
  minimum: 0,
};

const ridge: Problem = {
  name: 'Plateau with idle variables 8',
  f: ([a, b, c]) => Math.tanh(2 * (a - b - 0.4) ** 2 + (b + 0.5) ** 2 + 0.5 * (c - 0.6) ** 2),
  ...cube(8, -1, 1),
  minimum: 0,
};

/** The search's settings were chosen on the `tuned` functions. The `unseen` ones were run only afterwards. */
export function formulaProblems(seed: number): Record<'tuned' | 'unseen', NoisyProblem[]> {
  const known = [...classicProblems(), ...variedProblems(seed)];
  const named = (name: string): Problem => {
    const problem = known.find((other) => other.name === name);
    if (!problem) throw new Error(`No test function is called ${name}.`);
    return problem;
  };
  return {
    tuned: [
      withNoise(named('Branin 2'), 2),
      withNoise(named('Six-hump camel 2'), 0.01),
      withNoise(named('Hartmann 3'), 0.5),
      withNoise(named('Rosenbrock 3'), 0.5, 'normal', 0.2),
      withNoise(named('Ackley 3'), 1),
      withNoise(named('Styblinski-Tang 4'), 10, 'heavy-tailed'),
      withNoise(mixed, 0.3, 'skewed'),
      withNoise(named('Hartmann 6'), 0.15),
      withNoise(bowl, 0.2, 'heavy-tailed'),
    ],
    unseen: [
      withNoise(named('Goldstein-Price 2'), 3, 'skewed', 0.1),
      withNoise(named('Michalewicz 2'), 0.15, 'heavy-tailed'),
      withNoise(named('Levy 5'), 1),
      withNoise(named('Mixed integers 5'), 1),
      withNoise(ridge, 0.1),
    ],
  };
}
