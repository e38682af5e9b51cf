import { inner } from '../../algebra/vectors.js';
import { kernelRow } from '../../evaluation/kernel-row.js';
import { checkInteger } from '../../input/checks.js';
import { refuseMisspelt } from '../../input/misspelt.js';
import { rowOf, toColumn, toRow, toTable, type DenseRows, type Row, type Table } from '../../input/table.js';
import { kernelToJSON, type KernelJSON } from '../../kernels/kernel-to-json.js';
import type { Kernel } from '../../kernels/kernels.js';
import { resolveKernel } from '../../kernels/resolve-kernel.js';
import type { Model } from '../../models/kernel-model.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { tableFromJSON, tableToJSON } from '../../models/stored-tables.js';
import { distance } from '../online/centroid-model.js';

/** Centres in a kernel's feature space. `predict` gives the number of the nearest, from 0. */
export interface ClusterModel extends Model {
  readonly kernel: Kernel;
  readonly clusters: number;
  predictBatch(rows: DenseRows, options?: { threads?: number }): Float64Array;
  /** The row's distance from each centre. */
  distances(row: Row): Float64Array;
  toJSON(): ClusterModelJSON;
}

export interface ClusterModelJSON extends Stored {
  readonly kernel: KernelJSON;
  readonly features: number;
  readonly supportVectors: number[][];
  /** For each centre, the weight of each support vector. */
  readonly coefficients: number[][];
  readonly squaredNorms: number[];
}

/** Centre c is `Σ weights[c][v] · φ(vectors[v])`, of squared length `norms[c]`. */
export function clusterModel(
  kernel: Kernel,
  vectors: Table,
  weights: Float64Array[],
  norms: Float64Array,
): ClusterModel {
  const { features } = vectors;
  const compute = kernelRow(resolveKernel(kernel));
  const similarities = new Float64Array(vectors.count);
  const productsWith = (row: Float64Array): number[] => {
    compute(vectors.values, vectors.count, row, similarities);
    return weights.map((centre) => inner(centre, similarities));
  };
  const nearest = (row: Float64Array): number => {
    const scores = productsWith(row).map((product, c) => norms[c] - 2 * product);
    return scores.reduce((best, score, c) => (score < scores[best] ? c : best), 0);
  };
  return Object.freeze({
    kernel,
    features,
    clusters: weights.length,
    predict: (row: Row) => nearest(toRow(row, features)),
    predictBatch(rows: DenseRows, options: { threads?: number } = {}): Float64Array {
      refuseMisspelt(options, ['threads']);
      const { threads = 1 } = options;
      checkInteger('threads', threads, 1);
      const table = toTable(rows, features);
      return new Float64Array(table.count).map((_, index) => nearest(rowOf(table, index)));
    },
    distances(row: Row): Float64Array {
      const [values, own] = [toRow(row, features), new Float64Array(1)];
      compute(values, 1, values, own);
      return Float64Array.from(productsWith(values), (product, c) => distance(own[0], product, norms[c]));
    },
    toJSON: (mode?: unknown): ClusterModelJSON => ({
      ...stored('clusters'),
      kernel: kernelToJSON(kernel),
      features,
      supportVectors: tableToJSON(vectors, mode),
      coefficients: weights.map((centre) => [...centre]),
      squaredNorms: [...norms],
    }),
  });
}

export function clusterModelFromJSON(json: ClusterModelJSON, kernel: Kernel): ClusterModel {
  const vectors = tableFromJSON(
    json.supportVectors,
    checkInteger('features', json.features, 1),
    'supportVectors',
  );
  const table = toTable(json.coefficients, vectors.count, 'coefficients');
  checkInteger('The number of clusters', table.count, 1);
  const weights = Array.from({ length: table.count }, (_, c) => rowOf(table, c));
  return clusterModel(kernel, vectors, weights, toColumn('squaredNorms', json.squaredNorms, table.count));
}
