// Judges of both sides' answers, in plain JavaScript. Lower is better.
import type { Samples } from './samples.js';

export interface Measure {
  readonly name: string;
  of(answers: ArrayLike<number>, samples: Samples): number;
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function gaussian(gamma: number, a: number[], b: number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return Math.exp(-gamma * sum);
}

export function rmse(name: string): Measure {
  return {
    name,
    of: (answers, { truths }) => Math.sqrt(mean(truths.map((truth, i) => (answers[i] - truth) ** 2))),
  };
}

export const errorRate: Measure = {
  name: 'held-out error rate',
  of: (answers, { truths }) => mean(truths.map((truth, i) => (answers[i] * truth > 0 ? 0 : 1))),
};

export const meanResidual: Measure = {
  name: 'held-out squared distance from the span',
  of: (answers) => mean(Array.from(answers)),
};

/** The exact k-means cost of the partition that the answers make of the queries. */
export function clusterCost(gamma: number): Measure {
  return {
    name: 'held-out k-means cost',
    of(answers, { queries }) {
      let cost = queries.length;
      for (const cluster of new Set(Array.from(answers))) {
        const members = queries.filter((_, i) => answers[i] === cluster);
        for (const a of members) cost -= mean(members.map((b) => gaussian(gamma, a, b)));
      }
      return cost / queries.length;
    },
  };
}

/** The answers are pairs of a feature and a separation. Each leading set is judged exactly, on 1,000 queries. */
export function inverseSeparation(gamma: number): Measure {
  return {
    name: '1 / held-out separation',
    of(answers, { queries, truths }) {
      const features = Array.from(answers).filter((_, at) => at % 2 === 0);
      const labels = truths.slice(0, 1000);
      const positives = labels.filter((label) => label > 0).length;
      const weights = labels.map((label) => label / (label > 0 ? positives : labels.length - positives));
      const separations = features.map((_, last) => {
        const rows = labels.map((_, i) => features.slice(0, last + 1).map((feature) => queries[i][feature]));
        let sum = 0;
        rows.forEach((a, i) =>
          rows.forEach((b, j) => (sum += weights[i] * weights[j] * gaussian(gamma, a, b))),
        );
        return Math.sqrt(sum);
      });
      return 1 / mean(separations);
    },
  };
}

/** Replaces the truths by the queries' exact distances from the centroid of the rows. */
export function withCentroidDistances(gamma: number, samples: Samples): Samples {
  const product = (row: number[]): number => mean(samples.rows.map((other) => gaussian(gamma, row, other)));
  const norm = mean(samples.rows.map(product));
  const queries = samples.queries.slice(0, 1000);
  return { ...samples, queries, truths: queries.map((query) => Math.sqrt(1 - 2 * product(query) + norm)) };
}
