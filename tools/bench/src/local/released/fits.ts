import { seededRandom } from '@golddigger/testing';

interface Curve {
  name: string;
  /** Typical parameters. The first is an amplitude. */
  typical: number[];
  /** The parameters that must be positive, or the curve throws. */
  positive: number[];
  at(p: number[], t: number): number;
}

// prettier-ignore
const CURVES: Curve[] = [
  { name: 'line', typical: [2, 1], positive: [], at: ([a, b], t) => a * t + b },
  { name: 'cubic', typical: [1, -2, 0.5, -0.03], positive: [], at: ([a, b, c, d], t) => a + t * (b + t * (c + t * d)) },
  { name: 'decay', typical: [3, 0.6], positive: [1], at: ([a, rate], t) => a * Math.exp(-rate * t) },
  { name: 'decay to a level', typical: [5, 2, 1], positive: [1], at: ([a, life, level], t) => a * Math.exp(-t / life) + level },
  { name: 'peak', typical: [2, 5, 1.5], positive: [2], at: ([a, at, width], t) => a * Math.exp(-(((t - at) / width) ** 2)) },
  { name: 'resonance', typical: [4, 5, 1.2, 0.5], positive: [2], at: ([a, at, width, level], t) => a / (1 + ((t - at) / width) ** 2) + level },
  { name: 'saturation', typical: [8, 2], positive: [1], at: ([a, half], t) => (a * t) / (half + t) },
  { name: 'logistic', typical: [6, 1.2, 5], positive: [1], at: ([a, rate, at], t) => a / (1 + Math.exp(rate * (at - t))) },
  { name: 'power', typical: [2, 0.7], positive: [1], at: ([a, power], t) => a * t ** power },
  { name: 'damped wave', typical: [3, 0.2, 0.8], positive: [1], at: ([a, damping, pace], t) => a * Math.exp(-damping * t) * Math.cos(pace * t) },
  { name: 'ramp below its cap', typical: [0.5, 5000], positive: [1], at: ([a, cap], t) => Math.min(a * t, cap) },
  { name: 'product', typical: [2, 1.5, 1], positive: [1], at: ([a, gain, level], t) => a * gain * t + level },
  { name: 'sum of two rates', typical: [3, 0.3, 0.2], positive: [1, 2], at: ([a, p, q], t) => a * Math.exp(-(p + q) * t) },
];

/** A curve to fit to synthetic data. Its residuals throw outside the natural range of the parameters. */
export interface Fit {
  name: string;
  start: number[];
  lower?: number[];
  /** The parameters that made the data. */
  truth: number[];
  /** The same residuals, without the check of the range. */
  unchecked(p: number[]): number[];
  residuals(p: number[]): number[];
  jacobian: (p: number[]) => number[][];
}

/** Some start with an amplitude of zero, some have a parameter that does nothing, and some have bounds. */
export function ordinaryFit(seed: number): Fit {
  const { uniform, normal } = seededRandom(seed);
  const { name, typical, positive, at } = CURVES[seed % CURVES.length];
  const around = (values: number[]): number[] =>
    values.map((value) => value * Math.exp(0.5 * (uniform() - 0.5)));
  const truth = around(typical);
  truth[0] *= 10 ** Math.floor(5 * uniform() - 1.5);
  const start = around(truth);
  if (uniform() < 0.5) start[0] = 0;
  const idle = uniform() < 0.25 ? [10 ** (2 * uniform() - 1)] : [];
  const noise = uniform() < 0.25 ? 0 : 0.02 * truth[0];
  const times = Array.from({ length: 20 }, (_, i) => (i + 1) / 2);
  const data = times.map((t) => at(truth, t) + noise * normal());
  const isPositive = [...start, ...idle].map((_, i) => positive.includes(i) || i >= start.length);
  const unchecked = (p: number[]): number[] => times.map((t, k) => at(p, t) - data[k]);
  return {
    name: `${name} ${seed}`,
    start: [...start, ...idle],
    lower: uniform() < 0.3 ? isPositive.map((must) => (must ? 1e-3 : -Infinity)) : undefined,
    truth: [...truth, ...idle],
    unchecked,
    jacobian: (p) => jacobianOf(unchecked, p),
    residuals(p) {
      if (p.some((value, i) => Math.abs(value) > 1e6 || (isPositive[i] && value <= 0)))
        throw new RangeError(`Out of range: ${p.join(', ')}.`);
      return unchecked(p);
    },
  };
}

/** Differences of fourth order stand in for the derivatives that a user would write. */
function jacobianOf(residuals: Fit['residuals'], p: number[]): number[][] {
  const columns = p.map((value, i) => {
    const h = 1e-4 * Math.max(Math.abs(value), 0.1);
    const [a, b, c, d] = [-2, -1, 1, 2].map((k) => residuals(p.map((v, j) => (j === i ? v + k * h : v))));
    return a.map((_, k) => (a[k] - d[k] + 8 * (c[k] - b[k])) / (12 * h));
  });
  return columns[0].map((_, k) => columns.map((column) => column[k]));
}
