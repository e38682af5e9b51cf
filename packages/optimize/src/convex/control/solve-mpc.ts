import { toArray, type Vector } from '../../core/algebra/vector.js';
import { clamp, readBox, type Bounds } from '../../core/input/box.js';
import { isList } from '../../core/input/describe.js';
import { readRows } from '../../core/input/matrix.js';
import { checkCount, checkNotNegative, checkPositive, readFinite } from '../../core/input/numbers.js';
import { checkOptionNames } from '../../core/input/options.js';
import { checkFields, checkLimit } from '../../core/input/structure.js';
import { isConverged, type LocalOptimum } from '../../core/result.js';
import { heldIn, improvePlan } from './active-controls.js';
import { Riccati, type ControlProblem } from './riccati.js';

/** `next state = a state + b controls + c`. */
export interface LinearSystem {
  a: readonly Vector[];
  b: readonly Vector[];
  /** Default: zeros. */
  c?: Vector;
}

/** `lower` and `upper` bound the controls of each step. */
export interface MpcOptions extends Bounds {
  /** How many steps to plan. */
  horizon: number;
  /** The state wanted: one for all steps, or a row for the state after each. Default: zeros. */
  target?: Vector | readonly Vector[];
  /** The weight of each state's squared distance from its target, at least 0, or one for all. Default: 1. */
  stateWeights?: Vector | number;
  /** The weight of each control's square, above 0, or one for all. Default: 1. */
  controlWeights?: Vector | number;
  /** A guess at the plan, such as the last one less its first row. A short one is padded with its last row. */
  start?: readonly Vector[];
}

export interface MpcPlan extends LocalOptimum<number[][]> {
  /** The state after each step. */
  states: number[][];
}

/**
 * Linear model-predictive control. `x` has a row of controls for each step, which bring the weighted squares of the
 * controls and of the states' errors to their least sum. Apply `x[0]`, and plan again from the state that follows.
 * At most 100 states, 100 controls, and 5,000 for the horizon times the controls.
 */
export function solveMpc(system: LinearSystem, state: Vector, options: MpcOptions): MpcPlan {
  const problem = readProblem(system, state, options);
  const { lower, targets, stateWeights, controlWeights } = problem;
  const inputs = lower.length;
  const riccati = new Riccati(problem);
  const plan = new Float64Array(riccati.plan.length).fill(NaN);
  if (options.start === undefined || (isList(options.start) && options.start.length === 0)) {
    riccati.prepare(plan);
    riccati.roll(plan, true);
    plan.set(riccati.plan);
  } else {
    const rows = readRows('start', options.start, { columns: inputs }, readFinite);
    for (let t = 0; t < targets.length; t++)
      plan.set(clamp(problem, rows[Math.min(t, rows.length - 1)]), t * inputs);
  }
  const outcome = improvePlan(problem, riccati, plan);

  const states: number[][] = [];
  // An optimal plan is rolled out under its feedback, so that an unstable system cannot blow up its rounding error.
  const held = outcome === 'optimal' ? heldIn(problem, plan) : plan;
  riccati.roll(held, true, (reached) => states.push(toArray(reached)));
  const x = states.map((_, t) => toArray(riccati.plan.subarray(t * inputs, (t + 1) * inputs)));
  let y = 0;
  states.forEach((reached, t) => {
    reached.forEach((value, i) => (y += stateWeights[i] * (value - targets[t][i]) ** 2));
    x[t].forEach((value, k) => (y += controlWeights[k] * value ** 2));
  });
  const reason = Number.isFinite(y) ? outcome : 'not-finite';
  return { x, y, calls: 0, converged: isConverged(reason), reason, states };
}

function readProblem(system: LinearSystem, given: Vector, options: MpcOptions): ControlProblem {
  checkFields('system', system, ['a', 'b', 'c']);
  const state = readFinite('state', given);
  const n = state.length;
  checkLimit('solveMpc', n, 100, 'states');
  const a = readRows('a', system.a, { rows: n, columns: n }, readFinite);
  const b = readRows('b', system.b, { rows: n }, readFinite);
  const c = readFinite('c', system.c ?? new Float64Array(n), n);
  const inputs = b[0].length;
  checkLimit('solveMpc', inputs, 100, 'controls');
  checkOptionNames(options, [
    'horizon',
    'target',
    'stateWeights',
    'controlWeights',
    'lower',
    'upper',
    'start',
  ]);
  const { horizon, target = new Float64Array(n), stateWeights = 1, controlWeights = 1 } = options;
  checkCount('horizon', horizon);
  checkLimit('solveMpc', horizon * inputs, 5000, 'controls over the horizon');

  const width = 1 + n + inputs;
  const dynamics = new Float64Array((n + 1) * width).fill(1, 0, 1);
  for (let i = 0; i < n; i++) dynamics.set([c[i], ...a[i], ...b[i]], (i + 1) * width);
  return {
    ...readBox(options, inputs),
    dynamics,
    state,
    stateWeights: readWeights('stateWeights', stateWeights, n, checkNotNegative),
    controlWeights: readWeights('controlWeights', controlWeights, inputs, checkPositive),
    targets: isList(target?.[0])
      ? readRows('target', target, { rows: horizon, columns: n }, readFinite)
      : new Array<Float64Array>(horizon).fill(readFinite('target', target, n)),
  };
}

function readWeights(
  name: string,
  given: Vector | number,
  n: number,
  check: typeof checkPositive,
): Float64Array {
  const weights = typeof given === 'number' ? new Float64Array(n).fill(given) : readFinite(name, given, n);
  weights.forEach((weight, i) => check(`${name}[${i}]`, weight));
  return weights;
}
