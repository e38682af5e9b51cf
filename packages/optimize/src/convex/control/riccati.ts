import type { Box } from '../../core/input/box.js';

/** The bounds are those of one step's controls. */
export interface ControlProblem extends Box {
  /** From z = (1, state, controls) to the next (1, state), row after row. */
  dynamics: Float64Array;
  state: Float64Array;
  stateWeights: Float64Array;
  controlWeights: Float64Array;
  /** For the state after each step. */
  targets: Float64Array[];
}

/**
 * The best plan when some controls are held at given values, by the Riccati recursion. The cost still to come is a
 * quadratic form in z, from which each step's controls are eliminated in turn. Unlike a Hessian in the controls alone,
 * this stays well conditioned when the system is unstable, and its work grows only linearly with the horizon.
 */
export class Riccati {
  /** The controls of the last `roll`, step after step. */
  readonly plan: Float64Array;
  /** Half the cost's slope in each held control, or 0 where that is within rounding error. */
  readonly slopes: Float64Array;
  /** The form's row for each control, when its turn came. */
  private readonly rows: Float64Array;
  private readonly form: Float64Array;
  private readonly product: Float64Array;

  constructor(private readonly problem: ControlProblem) {
    const count = problem.targets.length * problem.lower.length;
    const width = 1 + problem.state.length + problem.lower.length;
    [this.plan, this.slopes] = [new Float64Array(count), new Float64Array(count)];
    this.rows = new Float64Array(count * width);
    [this.form, this.product] = [new Float64Array(width * width), new Float64Array(width * width)];
  }

  /** Works backwards through the steps. `held` has each control's value, or NaN if it is free. */
  prepare(held: Float64Array): void {
    const { form, product, rows } = this;
    const { dynamics, stateWeights, controlWeights, targets } = this.problem;
    const inputs = controlWeights.length;
    const size = 1 + stateWeights.length;
    const width = size + inputs;
    form.fill(0);
    for (let t = targets.length - 1; t >= 0; t--) {
      // Only the lower triangle is kept current, and the constant term is never needed.
      for (let i = 1; i < size; i++) {
        form[i * width + i] += stateWeights[i - 1];
        form[i * width] -= stateWeights[i - 1] * targets[t][i - 1];
        for (let j = 0; j < i; j++) form[j * width + i] = form[i * width + j];
      }
      for (let i = 1; i < size; i++)
        for (let j = 0; j < width; j++) {
          let sum = 0;
          for (let k = 0; k < size; k++) sum += form[i * width + k] * dynamics[k * width + j];
          product[i * width + j] = sum;
        }
      for (let i = 1; i < width; i++)
        for (let j = 0; j <= i; j++) {
          let sum = i === j && i >= size ? controlWeights[i - size] : 0;
          for (let k = 1; k < size; k++) sum += dynamics[k * width + i] * product[k * width + j];
          form[i * width + j] = sum;
        }
      for (let k = width - 1; k >= size; k--) {
        const index = t * inputs + k - size;
        for (let j = 0; j <= k; j++) rows[index * width + j] = form[k * width + j];
        for (let i = 1; i < k; i++) {
          const entry = form[k * width + i];
          if (!Number.isNaN(held[index])) form[i * width] += entry * held[index];
          else
            for (let j = 0, share = entry / form[k * width + k]; j <= i; j++)
              form[i * width + j] -= share * form[k * width + j];
        }
      }
    }
  }

  /** Runs forwards, and sets `plan` and `slopes`. If `clipped`, each control is cut to its bounds as it is chosen. */
  roll(held: Float64Array, clipped: boolean, visit?: (state: Float64Array) => void): void {
    const { plan, slopes, rows } = this;
    const { dynamics, state, lower, upper, targets } = this.problem;
    const size = 1 + state.length;
    const width = size + lower.length;
    let z = new Float64Array(width).fill(1);
    let next = z.slice();
    z.set(state, 1);
    for (let t = 0, index = 0; t < targets.length; t++) {
      for (let k = size; k < width; k++, index++) {
        let sum = 0;
        let terms = 0;
        for (let j = 0; j < k; j++) {
          sum += rows[index * width + j] * z[j];
          terms += Math.abs(rows[index * width + j] * z[j]);
        }
        const pivot = rows[index * width + k];
        const chosen = Number.isNaN(held[index]) ? -sum / pivot : held[index];
        plan[index] = z[k] = clipped ? Math.min(Math.max(chosen, lower[k - size]), upper[k - size]) : chosen;
        const slope = sum + pivot * z[k];
        slopes[index] = Math.abs(slope) <= 1e-12 * terms ? 0 : slope;
      }
      for (let i = 1; i < size; i++) {
        let sum = 0;
        for (let j = 0; j < width; j++) sum += dynamics[i * width + j] * z[j];
        next[i] = sum;
      }
      const spare = z;
      z = next;
      next = spare;
      visit?.(z.subarray(1, size));
    }
  }
}
