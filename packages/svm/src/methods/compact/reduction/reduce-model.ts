import { greedyFit } from '../../../algebra/greedy-fit.js';
import { total } from '../../../algebra/vectors.js';
import { KernelMatrix, runInWorkspace } from '../../../evaluation/kernel-matrix.js';
import { show } from '../../../input/checks.js';
import { ownOptions, type RunOptions } from '../../../input/run-options.js';
import { allIndices, pickRows } from '../../../input/table.js';
import {
  checkDefinite,
  checkMaxVectors,
  checkNoOverflow,
  checkRoom,
  isDefinite,
} from '../../../kernels/requirements.js';
import { resolveKernel } from '../../../kernels/resolve-kernel.js';
import { ExpansionModel, ownParts, type KernelModel, type OwnedParts } from '../../../models/kernel-model.js';
import type { Backend } from '../../../runtime/backend.js';
import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { drawIndices, randomFrom, type Random } from '../../../sampling/random.js';
import { candidateCount, fitNetwork } from '../rbf-network/fit-network.js';
import { joined, type Original } from './projection.js';
import { refine } from './refine.js';

export interface ReduceOptions extends RunOptions {
  /** The most vectors to keep, up to 2,000. */
  readonly maxVectors: number;
  /** Also moves the vectors, by L-BFGS: far closer to the original, and far slower. Default false. */
  readonly refine?: boolean;
  /** Decides which of the model's vectors are tried. Default 0. */
  readonly seed?: number;
  /** Forces WebAssembly or the native sweeps. Default: the native ones where they load. */
  readonly backend?: Backend;
}

type Reduced = Omit<OwnedParts, 'kernel'>;

/**
 * Approximates a kernel model by one with fewer vectors, which predicts that much faster.
 * A model that is small enough already keeps its vectors. Refining requires a positive definite kernel.
 */
export async function reduceModel(model: KernelModel, options: ReduceOptions): Promise<KernelModel> {
  ownOptions('reduceModel', options, ['maxVectors', 'refine', 'seed', 'backend']);
  const { maxVectors, refine = false, seed, signal, backend } = options;
  checkMaxVectors(maxVectors);
  if (typeof refine !== 'boolean')
    throw new TypeError(`refine must be true or false, but is ${show(refine)}.`);
  const random = randomFrom(seed);
  if (!model?.supportVectors || !model.coefficients) {
    throw new TypeError(
      'reduceModel takes a model with supportVectors and coefficients, such as one from trainSvr. Of a normalized or calibrated model, reduce its .model.',
    );
  }
  const parts = ownParts(model);
  const { vectors, weights } = parts;
  const kernel = resolveKernel(parts.kernel);
  if (refine) checkDefinite('refine', kernel);
  if (vectors.count <= maxVectors) return Object.freeze(new ExpansionModel(parts));

  if (refine) checkRoom('reduceModel', vectors.count, maxVectors);
  if (!isDefinite(kernel)) checkRoom('reduceModel', vectors.count, candidateCount(vectors.count, maxVectors));
  // The kernel's constant adds the same to every prediction, so it is left to the bias.
  const { constant = 0 } = kernel;
  const original = { kernel: { ...kernel, constant: 0 }, vectors, weights };
  const reduced = await runInWorkspace({ signal, backend }, (pool) =>
    isDefinite(kernel)
      ? reduceInFeatureSpace(pool, original, maxVectors, refine, random)
      : reduceByRegression(pool, original, maxVectors, random),
  );
  const bias = parts.bias + reduced.bias + constant * (total(weights) - total(reduced.weights));
  return Object.freeze(new ExpansionModel({ ...reduced, kernel: parts.kernel, bias }));
}

/** Comes near the original in the kernel's feature space: see projection.ts. */
function* reduceInFeatureSpace(
  pool: WorkerPool,
  original: Original,
  most: number,
  moves: boolean,
  random: Random,
): Steps<Reduced> {
  const { kernel, vectors, weights } = original;
  const matrix = new KernelMatrix(kernel, vectors, pool);
  const candidates = drawIndices(random, vectors.count, candidateCount(vectors.count, most));
  const values = yield* matrix.sums(candidates, allIndices(vectors.count), weights);
  const fit = yield* greedyFit(pool.workspace, yield* matrix.block(candidates, candidates), values, most);
  checkNoOverflow(Math.sqrt(fit.explained));
  const chosen = pickRows(
    vectors,
    fit.picked.map((c) => candidates[c]),
  );
  const reduced =
    moves && chosen.count > 0
      ? yield* refine(pool, original, chosen)
      : { vectors: chosen, weights: fit.weights };

  // The bias makes up the mean error at the candidates.
  const both = joined(vectors.features, pickRows(vectors, candidates).values, reduced.vectors.values);
  const indices = allIndices(both.count);
  const { length } = candidates;
  const check = new KernelMatrix(kernel, both, pool);
  const reducedValues = yield* check.sums(
    indices.subarray(0, length),
    indices.subarray(length),
    reduced.weights,
  );
  return { ...reduced, bias: (total(values) - total(reducedValues)) / length };
}

/** An indefinite kernel has no feature space, so the original's values at its own vectors are fitted. */
function* reduceByRegression(
  pool: WorkerPool,
  { kernel, vectors, weights }: Original,
  most: number,
  random: Random,
): Steps<Reduced> {
  const indices = allIndices(vectors.count);
  const values = yield* new KernelMatrix(kernel, vectors, pool).sums(indices, indices, weights);
  return yield* fitNetwork(pool, kernel, vectors, values, most, random);
}
