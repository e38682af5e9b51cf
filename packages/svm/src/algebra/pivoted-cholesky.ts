import type { Steps } from '../runtime/steps.js';
import type { Workspace } from '../runtime/workspace.js';
import { Matrix } from './matrix.js';

/** A point whose residual is a smaller share of its squared length lies in the span, but for rounding. */
const DEPENDENT = 1e-9;

/**
 * Gram-Schmidt on points known only by their inner products. Each pivot adds an axis, and row `a` of `coordinates`
 * holds every point's coordinate along axis `a`.
 */
export class PivotedCholesky {
  readonly pivots: number[] = [];
  readonly coordinates: Matrix;
  /** Each point's squared distance from the span of the pivots, or 0 if that is negligible. */
  readonly residuals: Float64Array;
  readonly #diagonal: Float64Array;

  constructor(workspace: Workspace, diagonal: Float64Array, capacity: number) {
    this.coordinates = new Matrix(workspace, capacity, diagonal.length);
    this.residuals = diagonal.map((value) => Math.max(value, 0));
    this.#diagonal = diagonal;
  }

  /** Requires a pivot with a residual above 0, and its inner product with every point. Returns the new axis's row. */
  *add(pivot: number, products: Float64Array): Steps<Float64Array> {
    const explained = yield* this.coordinates.combine(this.coordinatesOf(pivot));
    const axis = this.coordinates.row(this.pivots.length);
    this.#fillAxis(axis, products, explained, 1 / Math.sqrt(this.residuals[pivot]));
    this.residuals[pivot] = 0;
    this.pivots.push(pivot);
    return axis;
  }

  coordinatesOf(point: number): Float64Array {
    return this.coordinates.column(point, this.pivots.length);
  }

  /** The weights of the pivots whose sum has the given coordinates. */
  coefficientsOf(coordinates: Float64Array): Float64Array {
    const { pivots } = this;
    const weights = new Float64Array(pivots.length);
    for (let a = pivots.length - 1; a >= 0; a--) {
      const axis = this.coordinates.row(a);
      let rest = coordinates[a];
      for (let later = a + 1; later < pivots.length; later++) rest -= axis[pivots[later]] * weights[later];
      weights[a] = rest / axis[pivots[a]];
    }
    return weights;
  }

  #fillAxis(axis: Float64Array, products: Float64Array, explained: Float64Array, factor: number): void {
    const { residuals } = this;
    const diagonal = this.#diagonal;
    for (let p = 0; p < axis.length; p++) {
      const coordinate = (axis[p] = (products[p] - explained[p]) * factor);
      const residual = residuals[p] - coordinate * coordinate;
      residuals[p] = residual > DEPENDENT * diagonal[p] ? residual : 0;
    }
  }
}
