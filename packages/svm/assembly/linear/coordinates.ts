import { damp, dampedNorm, lagOf } from './damping';
import {
  betas,
  epsilon,
  isSquared,
  lower,
  norms,
  residuals,
  results,
  sizes,
  starts,
  targets,
  upper,
  visitors,
} from './layout';
import { add, addAt, dot, startOf, touch } from './rows';

/** Puts a list of `count` rows in random order, by draws like those of optimize's `seededRandom`. */
export function shuffle(list: usize, count: u32, seed: u32): void {
  for (; count > 1; count--) {
    seed += 0x9e3779b9;
    const bits = (seed ^ (seed >> 16)) * 0x7feb352d;
    const other = list + 4 * usize((u64((bits ^ (bits >> 15)) * 0x846ca68b) * count) >> 32);
    const last = list + 4 * count - 4;
    const drawn = load<u32>(other);
    store<u32>(other, load<u32>(last));
    store<u32>(last, drawn);
  }
}

function ridgeOf(cell: usize): f64 {
  return isSquared ? 1 / (load<f64>(sizes + cell) + 1e-300) : 0;
}

/**
 * The rate at which moving a row's β would raise the dual. If it is negative, β is held in place by that much.
 * One lane looks up and the other down, since branches here could not be predicted.
 */
function violationOf(cell: usize, residual: f64): f64 {
  const beta = load<f64>(betas + cell);
  const slope = residual - ridgeOf(cell) * beta;
  const place = f64x2(beta, -beta);
  const penalty = v128.bitselect(
    f64x2.splat(-epsilon),
    f64x2.splat(epsilon),
    f64x2.lt(place, f64x2.splat(0)),
  );
  const hasRoom = f64x2.lt(place, f64x2(load<f64>(upper + cell), -load<f64>(lower + cell)));
  const violations = v128.bitselect(
    f64x2.sub(f64x2(slope, -slope), penalty),
    f64x2.splat(-Infinity),
    hasRoom,
  );
  return f64x2.extract_lane(f64x2.pmax(violations, f64x2.splat(f64x2.extract_lane(violations, 1))), 0);
}

function clip(value: f64, least: f64, most: f64): f64 {
  const above = f64x2.pmax(f64x2.splat(least), f64x2.splat(value));
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(most), above), 0);
}

function softThreshold(value: f64): f64 {
  return value - clip(value, -epsilon, epsilon);
}

/** Bytes of the list whose rows are fetched together. */
const BATCH: usize = 64;

/**
 * Reads a little of every line that visiting these rows will need. Unlike the visits, these reads do not wait for each
 * other, so rows that lie outside the cache arrive together. Their sum is stored only so that they are not dropped.
 */
function fetch(from: usize, to: usize): void {
  let sum: u32 = 0;
  for (let at = from; at < to; at += 4) {
    const row = load<u32>(at);
    const cell = 8 * row;
    sum += load<u32>(targets + cell) + load<u32>(lower + cell) + load<u32>(upper + cell);
    sum += load<u32>(betas + cell) + load<u32>(sizes + cell) + load<u32>(norms + cell);
    sum += load<u32>(visitors + 4 * row);
    if (starts) sum += u32(startOf(row));
  }
  for (let at = from; at < to; at += 4) sum += touch(load<u32>(at));
  store<u32>(results, sum, 32);
}

/**
 * Moves the β of each listed row that the machine visits to its best value, and `relaxation` times as far. Keeps Σ βx
 * at `sum`, and stops visiting rows that are held by more than `margin`. To the results it adds the rows' slack and the
 * dual's gain; the third is their worst violation, and the fourth counts those that moved. Returns the number visited.
 */
export function visit(from: usize, to: usize, machine: u32, sum: usize, margin: f64, relaxation: f64): u32 {
  let slack: f64 = 0;
  let gain: f64 = 0;
  let moved: u32 = 0;
  let visited: u32 = 0;
  let worst = load<f64>(results, 16);
  for (let at = from; at < to; at += 4) {
    if ((at - from) % BATCH === 0) fetch(at, min(at + BATCH, to));
    const row = load<u32>(at);
    const cell = 8 * row;
    const visiting = load<u32>(visitors + 4 * row);
    if (!(visiting & (1 << machine))) continue;
    visited++;
    const residual = load<f64>(targets + cell) - dot(row, sum) - lagOf(row);
    const violation = violationOf(cell, residual);
    store<u32>(visitors + 4 * row, visiting ^ (u32(violation < -margin) << machine));
    if (violation <= 0) continue;

    worst = clip(violation, worst, Infinity);
    const old = load<f64>(betas + cell);
    const least = load<f64>(lower + cell);
    const most = load<f64>(upper + cell);
    const size = load<f64>(sizes + cell);
    const ridge = ridgeOf(cell);
    // The extra sends the β of a row of zeros to a bound.
    const curve = load<f64>(norms + cell) - dampedNorm(row) + ridge + 1e-300;
    const slope = residual - ridge * old;
    const relaxedCurve = curve / relaxation;
    const next = clip(softThreshold(relaxedCurve * old + slope) / relaxedCurve, least, most);
    const change = next - old;
    store<f64>(betas + cell, next);
    add(row, change, sum);
    damp(row, change);
    moved++;

    const excess = softThreshold(residual);
    const bounded = clip(excess, least, most);
    const loss = isSquared ? (size * bounded * bounded) / 2 : clip(excess * least, excess * most, Infinity);
    slack += loss - old * (residual - (ridge * old) / 2) + epsilon * abs(old);
    gain += change * (slope - (curve * change) / 2) - epsilon * (abs(next) - abs(old));
  }
  addAt(results, slack);
  addAt(results + 8, gain);
  store<f64>(results, worst, 16);
  addAt(results + 24, moved);
  return visited;
}

/** Has the machine visit just the rows that their stored residuals hold by less than `margin`. */
export function reactivate(count: u32, machine: u32, margin: f64): void {
  for (let row: u32 = 0; row < count; row++) {
    const isLoose = violationOf(8 * row, load<f64>(residuals + 8 * row)) >= -margin;
    const others = load<u32>(visitors + 4 * row) & ~(1 << machine);
    store<u32>(visitors + 4 * row, others | (u32(isLoose) << machine));
  }
}

/** Lists the rows that any of the machines with these bits visits, and returns their number. */
export function listVisited(list: usize, count: u32, machines: u32): u32 {
  let listed: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    store<u32>(list + 4 * listed, row);
    listed += u32((load<u32>(visitors + 4 * row) & machines) !== 0);
  }
  return listed;
}
