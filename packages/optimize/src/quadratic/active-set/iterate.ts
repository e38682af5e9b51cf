import { dot, maxAbs } from '../../core/algebra/vector.js';
import type { Box } from '../../core/input/box.js';
import type { RowHessian } from '../hessian.js';
import type { Program } from '../program.js';
import type { Scaling } from '../scaling.js';
import { Tableau, type SparseRow } from './tableau.js';

/** The share of a sum's terms, or of a typical number, that may be rounding error. */
export const ROUNDING = 1e-13;

export interface Precision {
  /** The share of its terms below which a sum in the tableau is taken for zero. */
  cancellation: number;
  /** The size of the typical number whose rounding error any quantity may carry. */
  floor: number;
}

/** Beside the largest entry of a row or a direction, one that is this small is left out. */
export const negligible = ({ cancellation, floor }: Precision): number => (cancellation * floor) / 1000;

/** A point of a program in scaled units. Its quantities are the variables and then the rows' sums, as in the tableau. */
export class Iterate {
  readonly n: number;
  readonly tableau: Tableau;
  /** The limits in force, which may be wider than the program's. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  /** How far each quantity may be beyond its limits. */
  readonly allowed: Float64Array;
  /** The objective's slope in each variable, and the size of its terms. */
  readonly slopes: Float64Array;
  readonly slopeSizes: Float64Array;
  /** The size of the objective's terms over the extent of x. */
  typicalSlope = 0;
  private readonly linear: Float64Array;
  private readonly limits: Box;
  private perturbation = 0;

  constructor(
    private readonly program: Program<RowHessian>,
    private readonly scaling: Scaling,
    start: Float64Array,
    readonly precision: Precision,
  ) {
    const { box, rows, values, equalityCount } = program;
    const n = (this.n = start.length);
    const scaled = (head: Float64Array, tail: (i: number) => number): Float64Array =>
      new Float64Array(n + rows.length).map((_, k) =>
        k < n ? head[k] / scaling.variables[k] : tail(k - n) / scaling.rows[k - n],
      );
    this.lower = scaled(box.lower, (i) => (i < equalityCount ? values[i] : -Infinity));
    this.upper = scaled(box.upper, (i) => values[i]);
    this.limits = { lower: this.lower.slice(), upper: this.upper.slice() };
    this.values = scaled(start, (i) => (i < equalityCount ? values[i] : 0));
    this.allowed = new Float64Array(n + rows.length);
    [this.slopes, this.slopeSizes] = [0, 1].map(() => new Float64Array(n));
    this.linear = program.gradient.map((slope, j) => (slope * scaling.variables[j]) / scaling.objective);
    const sparse = rows.map((row, i) => {
      const kept: SparseRow = { indices: [], entries: [] };
      for (let j = 0; j < n && values[i] < Infinity; j++) {
        const entry = (row[j] * scaling.variables[j]) / scaling.rows[i];
        if (Math.abs(entry) <= negligible(precision)) continue;
        kept.indices.push(j);
        kept.entries.push(entry);
      }
      return kept;
    });
    this.tableau = new Tableau(sparse, n, precision.cancellation);
    // Equalities are met by moving variables that are off their bounds, where that is stable.
    const { lower, upper } = this;
    this.tableau.rebuild(
      Array.from({ length: equalityCount }, (_, i) => n + i),
      (j) => (lower[j] === upper[j] ? 0 : this.isInside(j) ? 10 : 1),
    );
  }

  /**
   * Widens the limits that are not being held, each by its own amount of about this size. Steps from a degenerate corner
   * then have room, and end on large pivots instead of cycling or taking tiny ones. Held quantities follow their limits.
   */
  perturb(size: number): void {
    const { values, lower, upper, limits, tableau } = this;
    this.perturbation = size;
    for (let k = 0; k < values.length; k++) {
      const side =
        tableau.columnOf[k] < 0 || this.isInside(k) ? undefined : values[k] <= lower[k] ? lower : upper;
      [lower[k], upper[k]] = [limits.lower[k], limits.upper[k]];
      if (!side || side[k] !== values[k]) this.widen(k);
      if (tableau.columnOf[k] >= 0)
        values[k] = side ? side[k] : Math.min(Math.max(values[k], lower[k]), upper[k]);
    }
  }

  widen(k: number): void {
    const [lower, upper] = [this.limits.lower[k], this.limits.upper[k]];
    const margin = lower < upper ? this.perturbation * (1 + ((k * Math.SQRT2) % 1)) : 0;
    [this.lower[k], this.upper[k]] = [
      Math.min(this.lower[k], lower - margin),
      Math.max(this.upper[k], upper + margin),
    ];
  }

  isInside(k: number): boolean {
    return this.values[k] > this.lower[k] && this.values[k] < this.upper[k];
  }

  /** 1 above the limits, -1 below them, else 0. */
  violation(k: number): number {
    const { values, allowed } = this;
    return values[k] > this.upper[k] + allowed[k] ? 1 : values[k] < this.lower[k] - allowed[k] ? -1 : 0;
  }

  /** The Hessian times a change of the variables. */
  curve(change: Float64Array, absolute = false): Float64Array {
    const { variables, objective } = this.scaling;
    const [unscaled, product] = [new Float64Array(this.n), new Float64Array(this.n)];
    for (let j = 0; j < this.n; j++) unscaled[j] = change[j] * variables[j];
    this.program.hessian.multiply(unscaled, product, absolute);
    for (let j = 0; j < this.n; j++) product[j] *= variables[j] / objective;
    return product;
  }

  /** A bound on the terms of the curvature along a change, from the diagonal alone. */
  curvatureSize(change: Float64Array): number {
    const { variables, objective } = this.scaling;
    const { diagonal } = this.program.hessian;
    let size = 0;
    for (let j = 0; j < this.n; j++) size += Math.abs(diagonal[j]) * (change[j] * variables[j]) ** 2;
    return size / objective;
  }

  /** Each row's sum at a point, and the size of its terms. */
  forRows(point: Float64Array, visit: (k: number, sum: number, size: number) => void): void {
    this.tableau.rows.forEach(({ indices, entries }, i) => {
      let sum = 0;
      let size = 0;
      for (let at = 0; at < indices.length; at++) {
        const term = entries[at] * point[indices[at]];
        sum += term;
        size += Math.abs(term);
      }
      visit(this.n + i, sum, size);
    });
  }

  /** Removes the error that steps have gathered: puts x back on the nonbasic rows, and computes all else from x. */
  refresh(): void {
    const { n, tableau, values, allowed, slopes, slopeSizes } = this;
    const { floor } = this.precision;
    for (let pass = 0; pass < 3; pass++) {
      const [held, errors] = [[] as number[], [] as number[]];
      this.forRows(values, (k, sum, size) => {
        allowed[k] = ROUNDING * (floor + size);
        if (tableau.columnOf[k] < 0) values[k] = sum;
        else if (Math.abs(values[k] - sum) > Number.EPSILON * size)
          errors[held.push(k) - 1] = values[k] - sum;
      });
      if (held.length === 0 || pass === 2) break;
      tableau.expand(held, errors).forEach((change, j) => (values[j] += change));
    }
    const [products, sizes] = [this.curve(values), this.curve(values, true)];
    for (let j = 0; j < n; j++) {
      slopes[j] = this.linear[j] + products[j];
      slopeSizes[j] = Math.abs(this.linear[j]) + sizes[j];
      allowed[j] = ROUNDING * (floor + Math.abs(values[j]));
    }
    const x = values.subarray(0, n).map(Math.abs);
    this.typicalSlope = dot(x, slopeSizes) / (maxAbs(x) || 1) + 1e-18 * floor;
  }

  /** Computes the tableau again. At a feasible point, a variable off its bounds becomes basic if it is a far better pivot. */
  refactor(): void {
    const { n, tableau, values } = this;
    const swaps = values.every((_, k) => this.violation(k) === 0);
    const preferences = this.slopes.map((_, j) =>
      tableau.lines.has(j) ? 1 : swaps && this.isInside(j) ? 0.01 : 0,
    );
    const held = [...tableau.nonbasic].filter((k) => k >= n);
    tableau.rebuild(held, (j) => preferences[j]);
  }
}
