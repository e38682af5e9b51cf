import type { Quadratic } from '../../core/algebra/quadratic.js';
import { addOuter } from '../../core/algebra/symmetric.js';
import { addScaled, dot } from '../../core/algebra/vector.js';
import type { Shape } from './shape.js';

/** A point, with the parts of its covariances that depend on it alone. */
export interface Site {
  at: Float64Array;
  square: number;
  squares: Float64Array;
  toOrigin: number;
}

/** The smoothness of the part that is a sum of functions of one variable each. */
const AXIS_SQUARINGS = 3;

/**
 * The covariance of f(a) - f(0) and f(b) - f(0). Differences need no unknown mean, and keep their digits when
 * the length is long. It is a polynomial part plus γ(a) + γ(b) - γ(a - b), with the rational quadratic
 * variogram γ = 1 - (1 + s/α)^-α of the squared distance s in lengths.
 */
export class Kernel {
  readonly #bowl: number;
  readonly #quadratic: number;
  readonly #diagonal: number;
  readonly #roughness: number;
  readonly #variables: readonly Float64Array[];
  /** α is 2 to this power, so that raising to α takes only squarings. */
  readonly #squarings: number;
  readonly #rate: number;
  readonly #sill: number;
  readonly #axisRate: number;
  readonly #axisSill: number;
  readonly #weights: Float64Array;
  readonly #origin: Float64Array;

  /** `stretches` are the logs of a factor on each coordinate, for the variogram alone. `variables` are
   * the unit vectors along which the function's own variables grow, for the diagonal term alone. */
  constructor(shape: Shape, stretches: ArrayLike<number>, variables: readonly Float64Array[] = []) {
    this.#variables = variables;
    this.#diagonal = Math.exp(shape.diagonal ?? -Infinity);
    this.#roughness = Math.exp(shape.noise + (shape.roughness ?? -Infinity));
    this.#bowl = Math.exp(shape.bowl);
    this.#quadratic = Math.exp(shape.quadratic ?? -Infinity);
    this.#squarings = Math.round(shape.smoothness);
    this.#rate = Math.exp(-2 * shape.length) / 2 ** (this.#squarings - 1);
    this.#sill = 1 / rise(this.#rate, this.#squarings);
    this.#axisRate = Math.exp(-2 * (shape.additiveLength ?? 0)) / 2 ** (AXIS_SQUARINGS - 1);
    this.#axisSill =
      Math.exp(shape.additive ?? -Infinity) / rise(this.#axisRate, AXIS_SQUARINGS) / stretches.length;
    this.#origin = new Float64Array(stretches.length);
    this.#weights = Float64Array.from(stretches, (stretch) => Math.exp(2 * stretch));
  }

  #variogram(a: Float64Array, b: Float64Array): number {
    const weights = this.#weights;
    const axisRate = this.#axisRate;
    const additive = this.#axisSill > 0;
    let squares = 0;
    let alongAxes = 0;
    for (let i = 0; i < a.length; i++) {
      const square = weights[i] * (a[i] - b[i]) * (a[i] - b[i]);
      squares += square;
      if (additive) alongAxes += rise(axisRate * square, AXIS_SQUARINGS);
    }
    const jump = squares > 0 ? this.#roughness : 0;
    return this.#sill * rise(this.#rate * squares, this.#squarings) + this.#axisSill * alongAxes + jump;
  }

  site(at: Float64Array): Site {
    const squares = new Float64Array(this.#variables.length);
    for (let i = 0; i < squares.length; i++) squares[i] = dot(at, this.#variables[i]) ** 2;
    return { at, squares, square: dot(at, at), toOrigin: this.#variogram(at, this.#origin) };
  }

  covariance(a: Site, b: Site): number {
    const common = a.toOrigin + b.toOrigin - this.#variogram(a.at, b.at) + this.#bowl * a.square * b.square;
    if (this.#quadratic === 0) return common;
    const product = dot(a.at, b.at);
    return common + this.#quadratic * product * (1 + product) + this.#diagonal * dot(a.squares, b.squares);
  }

  /** The derivatives at `at` of Σ factors[i] · covariance(at, sites[i]). Requires no additive part. */
  expand(at: Float64Array, sites: readonly Site[], factors: Float64Array): Quadratic {
    const n = at.length;
    const alpha = 2 ** this.#squarings;
    const gradient = new Float64Array(n);
    const hessian = new Float64Array(n * n);
    const pull = new Float64Array(n);
    let slopes = 0;
    const addVariogram = (point: Float64Array, factor: number): void => {
      let squares = 0;
      for (let i = 0; i < n; i++) {
        pull[i] = this.#weights[i] * (at[i] - point[i]);
        squares += pull[i] * (at[i] - point[i]);
      }
      const decay = this.#rate / (1 + this.#rate * squares);
      const slope =
        2 * alpha * factor * this.#sill * decay * (1 - rise(this.#rate * squares, this.#squarings));
      for (let i = 0; i < n; i++) gradient[i] += slope * pull[i];
      slopes += slope;
      addOuter(hessian, -2 * (alpha + 1) * slope * decay, pull);
    };
    let total = 0;
    let curvature = 0;
    sites.forEach(({ at: point, square }, k) => {
      addVariogram(point, -factors[k]);
      total += factors[k];
      curvature += 2 * this.#bowl * factors[k] * square;
      const slope = this.#quadratic * factors[k] * (1 + 2 * dot(at, point));
      for (let i = 0; i < n; i++) gradient[i] += slope * point[i];
      addOuter(hessian, 2 * this.#quadratic * factors[k], point);
    });
    addVariogram(this.#origin, total);
    this.#variables.forEach((variable, i) => {
      const bend =
        2 * this.#diagonal * sites.reduce((sum, { squares }, k) => sum + factors[k] * squares[i], 0);
      addScaled(gradient, bend * dot(at, variable), variable);
      addOuter(hessian, bend, variable);
    });
    for (let i = 0; i < n; i++) {
      gradient[i] += curvature * at[i];
      hessian[i * n + i] += slopes * this.#weights[i] + curvature;
    }
    return { gradient, hessian };
  }
}

/** 1 - (1 + s)^-α, without cancellation when s is small. */
function rise(s: number, squarings: number): number {
  let excess = s;
  for (let i = 0; i < squarings; i++) excess *= 2 + excess;
  return excess / (1 + excess);
}
