import { scaled, type Vector } from '../core/algebra/vector.js';
import { checkCount } from '../core/input/numbers.js';
import { checkOptionNames } from '../core/input/options.js';
import { checkLimit } from '../core/input/structure.js';
import {
  checkCosts,
  readCosts,
  shapeOf,
  signOf,
  transposed,
  type DiscreteOptimum,
  type Sense,
} from './costs.js';
import { advanceByFunction, advanceByMatrix, type StepCost } from './trellis.js';

/**
 * The cost of a step. A matrix has a column for the new state, and a row for each sequence of `order` states before it, in
 * dictionary order; it charges nothing until there are that many. A function is called for each position from 1 on, with
 * the state there as `states[0]` and the one k before as `states[k]`, as far back as there are any. That array is reused.
 */
export type Transitions = readonly Vector[] | ((states: readonly number[], position: number) => number);

export interface ChainOptions extends Sense {
  /** How many earlier states a step's cost depends on. Default: 1. */
  order?: number;
}

/**
 * The sequence of states with the least total, by Viterbi's algorithm (1967). `costs[t][s]` is the cost of state s at
 * position t. At most 50 million for `length * states ** order`, and 16 million for `states ** (order + 1)`.
 */
export function solveChain(
  costs: readonly Vector[],
  transitions: Transitions,
  options: ChainOptions = {},
): DiscreteOptimum {
  const [length, states] = shapeOf('costs', costs);
  checkOptionNames(options, ['maximize', 'order']);
  const { order = 1 } = options;
  checkCount('order', order);
  const sign = signOf(options);
  if (length === 0) return { x: [], y: 0 };
  if (states === 0) throw new RangeError('costs[0] is empty.');
  // A history is the last `order` states as the digits of a number, with the latest as the lowest.
  const histories = states ** order;
  checkLimit('solveChain', histories * states, 16e6, 'transitions a step');
  checkLimit('solveChain', histories * length, 5e7, 'histories over all positions');
  checkCosts('costs', costs, [length, states], sign);
  const into =
    typeof transitions === 'function'
      ? undefined
      : transposed(readCosts('transitions', transitions, [histories, states], sign), states, histories);

  const [totals, next] = [0, 1].map(() => new Float64Array(histories).fill(Infinity));
  totals.set(scaled(costs[0], sign));
  const before = new Int32Array(length * histories);
  const trellis = { states, order, sign, totals, next, before, sources: new Float64Array(states) };
  for (let t = 1; t < length; t++) {
    if (into) advanceByMatrix(trellis, t, into);
    else advanceByFunction(trellis, t, transitions as StepCost);
    for (let first = 0, own = costs[t]; first < histories; first += states)
      for (let s = 0; s < states; s++) totals[first + s] = next[first + s] + sign * own[s];
  }

  let history = totals.reduce((best, total, h) => (total < totals[best] ? h : best), 0);
  const y = sign * totals[history] + 0;
  if (totals[history] === Infinity) return { x: [], y };
  const x = new Array<number>(length);
  for (let t = length - 1; t >= 0; history = before[t-- * histories + history]) x[t] = history % states;
  return { x, y };
}
