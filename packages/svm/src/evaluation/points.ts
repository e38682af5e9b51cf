import { columnMeans, type Table } from '../input/table.js';
import type { SimdKernel } from '../kernels/resolve-kernel.js';

// How the loops turn a pair of points into a kernel value; assembly/sweeps.ts has the same numbers.
export const EXP2_OF_DOT = 0;
const EXP2_OF_DISTANCE = 1;
const POWER = 2;
const TANH = 3;

/**
 * An RBF exponent made from a dot product and two norms loses about log10(norm) digits. Above this norm that
 * would be more than three of float64's, so the slower form from differences is used.
 */
const LARGEST_SHARE = 1000;

/** Turns rows into points (assembly/packing.ts): `(row - centre) · scale`, followed by a share of the constant. */
export interface Encoding {
  readonly form: number;
  readonly parameter: number;
  readonly centre: Float64Array;
  readonly scale: number;
  /** The share is `offset + normWeight · |point|²`. */
  readonly offset: number;
  readonly normWeight: number;
}

/** Only `landmarks` decide the encoding, so a row's result never depends on the rows asked for beside it. */
export function encodingFor(kernel: SimdKernel, landmarks: Table): Encoding {
  const plain = {
    parameter: 1,
    centre: new Float64Array(landmarks.features),
    scale: 1,
    offset: 0,
    normWeight: 0,
  };
  switch (kernel.name) {
    case 'linear':
      return { ...plain, form: POWER };
    case 'polynomial':
      return {
        ...plain,
        form: POWER,
        parameter: kernel.degree,
        scale: Math.sqrt(kernel.gamma),
        offset: kernel.offset / 2,
      };
    case 'sigmoid':
      return { ...plain, form: TANH, scale: Math.sqrt(kernel.gamma), offset: kernel.offset / 2 };
    case 'rbf': {
      const rate = kernel.gamma * Math.LOG2E;
      const centre = columnMeans(landmarks);
      return rate * largestSquaredDistance(landmarks, centre) <= LARGEST_SHARE
        ? { ...plain, form: EXP2_OF_DOT, centre, scale: Math.sqrt(2 * rate), normWeight: -0.5 }
        : { ...plain, form: EXP2_OF_DISTANCE, parameter: -rate };
    }
  }
}

export function largestSquaredDistance({ values, features }: Table, centre: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length;) {
    let sum = 0;
    for (let k = 0; k < features; k++, at++) sum += (values[at] - centre[k]) * (values[at] - centre[k]);
    if (!(sum <= largest)) largest = sum;
  }
  return largest;
}

/** Writes `features + 1` numbers per row of `table` into `points`. */
export function encode({ values, count, features }: Table, encoding: Encoding, points: Float64Array): void {
  const { centre, scale, offset, normWeight } = encoding;
  for (let row = 0, from = 0, to = 0; row < count; row++) {
    let norm = 0;
    for (let k = 0; k < features; k++) {
      const value = (values[from++] - centre[k]) * scale;
      norm += value * value;
      points[to++] = value;
    }
    points[to++] = normWeight === 0 ? offset : normWeight * norm;
  }
}
