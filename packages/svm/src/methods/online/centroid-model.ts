import type { AnyTable } from '../../input/any-table.js';
import { checkNotNegative } from '../../input/checks.js';
import { rowOf, toRow, toTable, type DenseRows, type Row } from '../../input/table.js';
import { kernelFunction } from '../../kernels/kernel-function.js';
import type { Kernel } from '../../kernels/kernels.js';
import { resolveKernel } from '../../kernels/resolve-kernel.js';
import {
  ExpansionModel,
  partsFromJSON,
  type KernelModelJSON,
  type Model,
  type OwnedParts,
} from '../../models/kernel-model.js';
import type { Backend } from '../../runtime/backend.js';

/** A point in a kernel's feature space. `predict` gives a row's distance from it: the larger, the more novel. */
export interface CentroidModel extends Model {
  readonly kernel: Kernel;
  predictBatch(rows: DenseRows, options?: { threads?: number; backend?: Backend }): Float64Array;
  toJSON(): CentroidModelJSON;
}

export interface CentroidModelJSON extends Omit<KernelModelJSON, 'bias'> {
  readonly squaredNorm: number;
}

/** |φ(x) - c|, from K(x, x), φ(x) · c and |c|². */
export function distance(ownValue: number, product: number, squaredNorm: number): number {
  return Math.sqrt(Math.max(ownValue - 2 * product + squaredNorm, 0));
}

export function centroidModel(parts: Omit<OwnedParts<AnyTable>, 'bias'>, squaredNorm: number): CentroidModel {
  const products = new ExpansionModel({ ...parts, bias: 0 });
  const compute = kernelFunction(resolveKernel(parts.kernel));
  const distanceOf = (row: Row, product: number): number => distance(compute(row, row), product, squaredNorm);
  return Object.freeze({
    kernel: parts.kernel,
    features: products.features,
    predict: (row: Row) => distanceOf(toRow(row, products.features), products.predict(row)),
    predictBatch(rows: DenseRows, options?: { threads?: number; backend?: Backend }): Float64Array {
      const table = toTable(rows, products.features);
      return products
        .predictBatch(rows, options)
        .map((product, index) => distanceOf(rowOf(table, index), product));
    },
    toJSON(mode?: unknown): CentroidModelJSON {
      const { format, version, kernel, features, supportVectors, coefficients } = products.toJSON(mode);
      return {
        format,
        version,
        type: 'centroid',
        kernel,
        features,
        supportVectors,
        coefficients,
        squaredNorm,
      };
    },
  });
}

export function centroidModelFromJSON(json: CentroidModelJSON, kernel: Kernel): CentroidModel {
  return centroidModel(
    partsFromJSON({ ...json, sparseVectors: undefined, bias: 0 }, kernel),
    checkNotNegative('squaredNorm', json.squaredNorm),
  );
}
