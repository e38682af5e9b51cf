// Each sparse, online and clustering method, set up in the same way for @golddigger/svm and for dlib.
import * as svm from '@golddigger/svm';
import type { Order } from './dlib.js';
import {
  clusterCost,
  errorRate,
  inverseSeparation,
  meanResidual,
  rmse,
  withCentroidDistances,
  type Measure,
} from './measures.js';
import { blobs, needles, sides, waves, type Samples } from './samples.js';

export interface Learnt {
  /** Called after the clock has stopped. */
  result(): { vectors: number; answers: ArrayLike<number> };
}

export interface Match {
  readonly samples: Samples;
  readonly order: Omit<Order, 'method'>;
  train(): Promise<Learnt>;
}

export interface Contest {
  /** As the peer program names the method. */
  readonly name: string;
  readonly title: string;
  readonly measure: Measure;
  /** The size of the benchmark, if dlib would take too long over the usual one. */
  readonly rows?: number;
  match(count: number, seed: number): Match | Promise<Match>;
}

const gamma = 0.25;
const kernel = svm.rbf(gamma);

/** dlib adds this to the kernel of its KRLS and its Pegasos, in place of a bias. */
const withDlibOffset = svm.offsetKernel(kernel, 0.01);

const heldOutRmse = rmse('held-out RMSE');

function match(
  samples: Samples,
  order: Partial<Order>,
  train: (samples: Samples) => Promise<svm.Model>,
): Match {
  return {
    samples,
    order: { gamma, ...order },
    async train() {
      const model = await train(samples);
      const vectors = (): number => (model.toJSON() as svm.KernelModelJSON).supportVectors.length;
      return { result: () => ({ vectors: vectors(), answers: model.predictBatch(samples.queries) }) };
    },
  };
}

function reduction(name: string, title: string, refine: boolean): Contest {
  return {
    name,
    title,
    measure: rmse('held-out RMSE from the original'),
    async match(count, seed) {
      const { rows, targets, queries } = waves(count, seed);
      const model = await svm.trainSvr(rows, targets, { kernel, epsilon: 0.02 });
      const samples = {
        rows: model.supportVectors.map((row) => [...row]),
        targets: [...model.coefficients],
        queries,
        truths: [...model.predictBatch(queries)],
      };
      return match(samples, { vectors: 50, parameter: model.bias }, () =>
        svm.reduceModel(model, { maxVectors: 50, refine }),
      );
    },
  };
}

export function krlsMatch(samples: Samples, maxVectors: number, tolerance: number): Match {
  return match(samples, { vectors: maxVectors, tolerance }, ({ rows, targets }) =>
    svm.trainKrls(rows, targets, { kernel: withDlibOffset, maxVectors, tolerance }),
  );
}

export function centroidMatch(samples: Samples, maxVectors: number, tolerance: number): Match {
  return match(samples, { vectors: maxVectors, tolerance }, ({ rows }) =>
    svm.trainCentroid(rows, { kernel, maxVectors, tolerance }),
  );
}

export function offsetMatch(samples: Samples, tolerance: number): Match {
  return match(samples, { parameter: 2, tolerance }, ({ rows, targets }) =>
    svm.trainSvr(rows, targets, { kernel: svm.offsetKernel(kernel, 2), tolerance, threads: 1 }),
  );
}

export function rankingMatch(samples: Samples, count: number, maxVectors: number, tolerance: number): Match {
  return {
    samples,
    order: { gamma, vectors: maxVectors, parameter: count, tolerance },
    async train() {
      const ranking = await svm.rankFeatures(samples.rows, samples.targets, { kernel, count, maxVectors });
      // dlib gives each separation as a share of the largest.
      const largest = Math.max(...ranking.map(({ separation }) => separation));
      const answers = ranking.flatMap(({ feature, separation }) => [feature, separation / largest]);
      return { result: () => ({ vectors: maxVectors, answers }) };
    },
  };
}

export function subsetMatch(samples: Samples, maxVectors: number): Match {
  return {
    samples,
    order: { gamma, vectors: maxVectors },
    async train() {
      const subset = new svm.IndependentSubset({ kernel, maxVectors });
      for (const row of samples.rows) subset.add(row);
      return {
        result: () => ({ vectors: subset.size, answers: samples.queries.map((row) => subset.residual(row)) }),
      };
    },
  };
}

export const contests: Contest[] = [
  {
    name: 'rvm',
    title: 'trainRvm',
    rows: 1000,
    measure: heldOutRmse,
    match: (count, seed) =>
      match(waves(count, seed), {}, ({ rows, targets }) => svm.trainRvm(rows, targets, { kernel })),
  },
  {
    name: 'rvm-classifier',
    title: 'trainRvmClassifier',
    measure: errorRate,
    match: (count, seed) =>
      match(sides(count, seed), {}, ({ rows, targets }) => svm.trainRvmClassifier(rows, targets, { kernel })),
  },
  {
    name: 'rbf-network',
    title: 'trainRbfNetwork',
    measure: heldOutRmse,
    match: (count, seed) =>
      match(waves(count, seed), { vectors: 100 }, ({ rows, targets }) =>
        svm.trainRbfNetwork(rows, targets, { kernel }),
      ),
  },
  reduction('reduce', 'reduceModel', false),
  reduction('refine', 'reduceModel with refine', true),
  {
    name: 'krls',
    title: 'trainKrls',
    measure: heldOutRmse,
    match: (count, seed) => krlsMatch(waves(count, seed), 100, 0.001),
  },
  {
    name: 'centroid',
    title: 'trainCentroid',
    measure: rmse('held-out RMSE from the exact distance'),
    match: (count, seed) => centroidMatch(withCentroidDistances(gamma, blobs(count, seed)), 100, 0.001),
  },
  {
    name: 'subset',
    title: 'IndependentSubset',
    measure: meanResidual,
    match: (count, seed) => subsetMatch(blobs(count, seed), 100),
  },
  {
    name: 'pegasos',
    title: 'trainPegasos',
    measure: errorRate,
    match: (count, seed) =>
      match(sides(count, seed), { vectors: 40, tolerance: 0.01, parameter: 1e-4 }, ({ rows, targets }) =>
        svm.trainPegasos(rows, targets, { kernel: withDlibOffset, maxVectors: 40, tolerance: 0.01 }),
      ),
  },
  {
    name: 'k-means',
    title: 'trainKernelKMeans',
    measure: clusterCost(gamma),
    match: (count, seed) =>
      match(blobs(count, seed), { vectors: 100, parameter: 5 }, ({ rows }) =>
        svm.trainKernelKMeans(rows, { kernel, clusters: 5 }),
      ),
  },
  {
    name: 'ranking',
    title: 'rankFeatures',
    measure: inverseSeparation(gamma),
    match: (count, seed) => rankingMatch(needles(count, seed), 4, 100, 0.001),
  },
  {
    name: 'offset',
    title: 'trainSvr with offsetKernel',
    measure: heldOutRmse,
    match: (count, seed) => offsetMatch(waves(count, seed), 0.001),
  },
];
