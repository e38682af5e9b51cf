import type { Vector } from '../../core/algebra/vector.js';
import type { Box } from '../../core/input/box.js';
import type { StopReason } from '../../core/result.js';

// Sequential minimal optimization. Each step shifts weight between two variables of a group, so its sum is kept. The
// taker has the lowest slope, and the giver promises the most gain (Fan, Chen and Lin, 2005).

interface State {
  /** The Hessian's entry [i][j] is `factors[i] * rows[i][j] * factors[j]`. */
  rows: readonly Vector[];
  factors: Float64Array;
  box: Box;
  /** The variables of each sum. */
  groups: Int32Array[];
  /** Those in no sum, which move one at a time. */
  loose: Int32Array;
  x: Float64Array;
  /** Set to the way down, if the quadratic falls without limit. */
  ray: Float64Array;
  slopes: Float64Array;
  /** What each slope may be off by. */
  allowed: Float64Array;
  diagonal: Float64Array;
  /** As `allowed`, but Infinity where a bound keeps the variable from taking, or from giving. That spares the loops a branch. */
  toTake: Float64Array;
  toGive: Float64Array;
  /** The variables whose slopes are being kept current. */
  watched: Int32Array;
}

type Outcome = 'moved' | 'still' | 'unbounded' | 'indefinite-hessian';

/** A round of steps among the variables that are not pressed against a bound for now. */
export function sweep(state: State): StopReason | undefined {
  const { x, slopes, toTake, toGive } = state;
  for (let i = 0; i < x.length; i++) place(state, i, x[i]);
  const loose = state.loose.filter((i) => (slopes[i] > 0 ? toGive : toTake)[i] < Infinity);
  const groups = state.groups.map((group) => unsettled(state, group));
  state.watched = Int32Array.from([loose, ...groups].flatMap((part) => [...part]));
  for (let steps = 0; steps < Math.max(x.length, 1000);) {
    const before = steps;
    for (let k = 0; k < loose.length + groups.length; k++) {
      const outcome = k < loose.length ? moveOne(state, loose[k]) : movePair(state, groups[k - loose.length]);
      if (outcome === 'moved') steps++;
      else if (outcome !== 'still') return outcome;
    }
    if (steps === before) return steps === 0 ? 'gradient-norm' : undefined;
  }
  return undefined;
}

/** The variables of a group that are off their bounds, or would gain by a trade with some other. */
function unsettled({ slopes, toTake, toGive }: State, group: Int32Array): Int32Array {
  const lowest = group.reduce((least, i) => Math.min(least, slopes[i] + toTake[i]), Infinity);
  const highest = group.reduce((most, i) => Math.max(most, slopes[i] - toGive[i]), -Infinity);
  return group.filter(
    (i) =>
      toTake[i] + toGive[i] < Infinity || slopes[i] + toTake[i] < highest || slopes[i] - toGive[i] > lowest,
  );
}

function moveOne(state: State, i: number): Outcome {
  const { diagonal, box, x, slopes, allowed } = state;
  const curvature = diagonal[i];
  if (Math.abs(slopes[i]) <= allowed[i]) return 'still';
  const to = Math.min(Math.max(x[i] - slopes[i] / Math.abs(curvature), box.lower[i]), box.upper[i]);
  if (!Number.isFinite(to)) {
    state.ray[i] = Math.sign(to);
    return 'unbounded';
  }
  return to === x[i] ? 'still' : move(state, i, to, i, to);
}

function movePair(state: State, group: Int32Array): Outcome {
  const { factors, x, slopes, toTake, toGive, diagonal } = state;
  const { lower, upper } = state.box;
  let taker = -1;
  let lowest = Infinity;
  for (let k = 0; k < group.length; k++) {
    const slope = slopes[group[k]] + toTake[group[k]];
    if (slope < lowest) {
      lowest = slope;
      taker = group[k];
    }
  }
  if (taker < 0) return 'still';
  const row = state.rows[taker];
  const twice = 2 * factors[taker];
  const own = diagonal[taker];
  let giver = -1;
  let most = 0;
  for (let k = 0; k < group.length; k++) {
    const i = group[k];
    const gap = slopes[i] - toGive[i] - lowest;
    const gain = gap * (Math.abs(gap) / Math.abs(diagonal[i] + own - twice * row[i] * factors[i]));
    if (gain > most) {
      most = gain;
      giver = i;
    }
  }
  if (giver < 0) return 'still';
  const curvature = diagonal[giver] + own - twice * row[giver] * factors[giver];
  if (curvature < -1e-7 * (diagonal[giver] + own)) return 'indefinite-hessian';
  const room = upper[taker] - x[taker];
  const stock = x[giver] - lower[giver];
  // A curvature that is only rounding error would stop a fall without limit somewhere far away, and pass for a minimum.
  const flat = Math.abs(curvature) <= 8 * Number.EPSILON * (diagonal[giver] + own);
  const amount = Math.min(
    flat ? Infinity : (slopes[giver] - slopes[taker]) / Math.abs(curvature),
    room,
    stock,
  );
  if (amount === Infinity) {
    [state.ray[taker], state.ray[giver]] = [1, -1];
    return 'unbounded';
  }
  const taken = amount === room ? upper[taker] : Math.min(x[taker] + amount, upper[taker]);
  const left = amount === stock ? lower[giver] : Math.max(x[giver] - amount, lower[giver]);
  return move(state, taker, taken, giver, left);
}

function move(state: State, i: number, toI: number, j: number, toJ: number): 'moved' {
  const { rows, factors, slopes, watched } = state;
  const changeI = factors[i] * place(state, i, toI);
  const changeJ = factors[j] * place(state, j, toJ);
  for (let k = 0, rowI = rows[i], rowJ = rows[j]; k < watched.length; k++) {
    const at = watched[k];
    slopes[at] += factors[at] * (changeI * rowI[at] + changeJ * rowJ[at]);
  }
  return 'moved';
}

/** Sets a variable, and returns the change. */
function place({ x, box, allowed, toTake, toGive }: State, i: number, to: number): number {
  const change = to - x[i];
  x[i] = to;
  toTake[i] = to < box.upper[i] ? allowed[i] : Infinity;
  toGive[i] = to > box.lower[i] ? allowed[i] : Infinity;
  return change;
}
