// Newton's method on the free slots of smo.ts, in f64. Where columns differ greatly in scale or C is large, steps of
// two coefficients zigzag down a narrow valley by the million. This goes to its bottom, or from bound to bound.
//
// In each group one free slot, the *anchor*, takes up what the others move, which keeps the group's sum. A tiny ridge
// makes the curvature definite: along a flat direction the step is then so long that a bound ends it.
import { cell, divide, factorize, deleteRowAndColumn } from './cholesky';
import { moveTo } from './smo';

/** The most free slots. src/solver/subproblem.ts makes room for them. */
const MOST: usize = 256;

// The working area: an f64 per free slot in each of these lists, and then the matrix.
const SLOT: usize = 0;
const BETA: usize = 1;
const BOTTOM: usize = 2;
const TOP: usize = 3;
const SLOPE: usize = 4;
const DIRECTION: usize = 5;
const MATRIX: usize = 6;

// The free slots of the second group start at `edge` in the lists. A group's first is its anchor.
let area: usize = 0;
let edge: usize = 0;

function at(list: usize, index: usize): usize {
  return area + (list * MOST + index) * 8;
}

function get(list: usize, index: usize): f64 {
  return load<f64>(at(list, index));
}

function set(list: usize, index: usize, value: f64): void {
  store<f64>(at(list, index), value);
}

function slotOf(index: usize): usize {
  return <usize>load<u32>(at(SLOT, index));
}

function anchorOf(index: usize): usize {
  return index < edge ? 0 : edge;
}

function roomOf(index: usize): f64 {
  return min(get(TOP, index) - get(BETA, index), get(BETA, index) - get(BOTTOM, index));
}

/** Lists the free slots `from` to `to` after `count` others, the one farthest from its bounds first. */
function listFree(state: usize, size: usize, from: usize, to: usize, epsilon: f64, count: usize): usize {
  const anchor = count;
  for (let slot = from; slot < to && count < MOST; slot++) {
    const own = state + slot * 8;
    if (load<f64>(own) !== load<f64>(own + size * 8)) continue;
    const beta = load<f64>(own + size * 24);
    store<u32>(at(SLOT, count), <u32>slot);
    set(BETA, count, beta);
    set(BOTTOM, count, beta > 0 && epsilon > 0 ? 0 : load<f64>(own + size * 32));
    set(TOP, count, beta < 0 && epsilon > 0 ? 0 : load<f64>(own + size * 40));
    if (roomOf(count) > roomOf(anchor)) {
      for (let list = SLOT; list <= TOP; list++) {
        const kept = load<u64>(at(list, anchor));
        store<u64>(at(list, anchor), load<u64>(at(list, count)));
        store<u64>(at(list, count), kept);
      }
    }
    count++;
  }
  return count;
}

/** Writes the slopes and the curvature of moving each slot against its anchor. An anchor's own are 0. */
function writeSystem(state: usize, kernel: usize, rowBytes: usize, count: usize, ridge: f64): void {
  for (let i: usize = 0; i < count; i++) {
    const row = kernel + slotOf(i) * rowBytes;
    const anchorRow = kernel + slotOf(anchorOf(i)) * rowBytes;
    set(SLOPE, i, load<f64>(state + slotOf(i) * 8) - load<f64>(state + slotOf(anchorOf(i)) * 8));
    for (let j = i; j < count; j++) {
      const own = slotOf(j) * 8;
      const anchor = slotOf(anchorOf(j)) * 8;
      const curvature =
        load<f64>(row + own) -
        load<f64>(row + anchor) -
        (load<f64>(anchorRow + own) - load<f64>(anchorRow + anchor));
      store<f64>(cell(at(MATRIX, 0), count, i, j), i === j ? curvature + ridge : curvature);
    }
  }
}

/** Steps towards the minimum. Returns the index that met a bound on the way, or `count`. */
function stride(count: usize, ridge: f64): usize {
  for (let i: usize = 0; i < count; i++) set(DIRECTION, i, -get(SLOPE, i));
  divide(at(MATRIX, 0), count, at(DIRECTION, 0));
  for (let i: usize = 0; i < count; i++)
    if (i !== anchorOf(i)) set(DIRECTION, anchorOf(i), get(DIRECTION, anchorOf(i)) - get(DIRECTION, i));

  let length: f64 = 1;
  let blocked = count;
  for (let i: usize = 0; i < count; i++) {
    const direction = get(DIRECTION, i);
    if (!isFinite(direction)) return count;
    const room = get(direction > 0 ? TOP : BOTTOM, i) - get(BETA, i);
    if (direction === 0 || room / direction >= length) continue;
    length = room / direction;
    blocked = i;
  }
  for (let i: usize = 0; i < count; i++) {
    const direction = get(DIRECTION, i);
    const beta = i === blocked ? get(direction > 0 ? TOP : BOTTOM, i) : get(BETA, i) + length * direction;
    set(BETA, i, min(max(beta, get(BOTTOM, i)), get(TOP, i)));
    if (i !== anchorOf(i)) set(SLOPE, i, (1 - length) * get(SLOPE, i) - length * ridge * direction);
  }
  return blocked;
}

/** Moves the slots to the listed coefficients, and every cost and gain with them. */
function commit(state: usize, size: usize, kernel: usize, rowBytes: usize, epsilon: f64, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const amount = f64x2.splat(get(BETA, i) - load<f64>(state + size * 24 + slotOf(i) * 8));
    const row = kernel + slotOf(i) * rowBytes;
    for (let k: usize = 0; k < size * 8; k += 16) {
      const change = f64x2.mul(amount, v128.load(row + k));
      v128.store(state + k, f64x2.add(v128.load(state + k), change));
      v128.store(state + size * 8 + k, f64x2.add(v128.load(state + size * 8 + k), change));
    }
  }
  for (let i: usize = 0; i < count; i++)
    moveTo<f64>(state, size, slotOf(i), get(BETA, i), load<f64>(state + slotOf(i) * 8), 2 * epsilon);
}

/** Does nothing if it would cost over `budget` multiplications, or the curvature is negative. Returns whether it tried. */
export function newton(
  state: usize,
  size: usize,
  split: usize,
  kernel: usize,
  rowBytes: usize,
  epsilon: f64,
  workingArea: usize,
  budget: f64,
): bool {
  area = workingArea;
  edge = listFree(state, size, 0, split, epsilon, 0);
  const count = listFree(state, size, split, size, epsilon, edge);
  if (count < 3 || <f64>(count * count * (count / 6 + 8)) > budget) return false;
  let largestHalf: f64 = 0;
  for (let i: usize = 0; i < count; i++)
    largestHalf = max(largestHalf, load<f64>(state + size * 16 + slotOf(i) * 8));
  const ridge = 16 * <f64>count * f64.EPSILON * largestHalf;

  writeSystem(state, kernel, rowBytes, count, ridge);
  if (!factorize(at(MATRIX, 0), count, ridge / 4)) return true;
  for (
    let blocked = stride(count, ridge);
    blocked < count && blocked !== anchorOf(blocked);
    blocked = stride(count, ridge)
  ) {
    deleteRowAndColumn(at(MATRIX, 0), count, blocked);
    set(SLOPE, blocked, 0);
  }
  commit(state, size, kernel, rowBytes, epsilon, count);
  return true;
}
