// Sequential minimal optimization of a whole problem of one group, with no matrix of a working set. Every step updates
// every gradient. Kernel rows come in one of two ways:
//
// - *Lazily*, from lazy-rows.ts, as in LIBSVM. That never leaves WebAssembly, which is what counts when a fit takes
//   under a millisecond. The samples are the points of two classes, each padded to whole lines.
// - From the caller, who *admits* samples in batches. Only those *members* may move, and the samples form one run. The
//   others *wait*: their offsets lie in two further columns, and the usual ones are infinite, so the scans pass over them.
/* eslint-disable @typescript-eslint/consistent-type-imports -- AssemblyScript has no type imports. */
import { BETA, COST_OFFSET, GAIN_OFFSET, GRADIENT, LOWER, setOffsets, UPPER, valueOf } from './columns';
import { segment, Store } from './lazy-rows';
import { advance, Found, HALF_DIAGONAL, seekPartner } from './scans';
import { scanViolators } from './violators';

const WAITING_COST: usize = 7;
const WAITING_GAIN: usize = 8;
/** The address of a member's kernel row. */
const ROW: usize = 9;

let columns: usize = 0;
let stride: usize = 0;
let isLazy = false;
/** Segments against a point's own class serve every pair with that class. Those against the other serve one. */
let own = changetype<Store>(0);
let cross = changetype<Store>(0);
let found = changetype<Found>(0);
let diagonals: usize = 0;

let firstStart: usize = 0;
let firstCount: usize = 0;
let secondStart: usize = 0;
let secondCount: usize = 0;
let epsilon: f64 = 0;
/** The sum of the squares of all steps. */
let travel: f64 = 0;

export function openDirect(at: usize, columnBytes: usize, findings: Found): void {
  columns = at;
  stride = columnBytes;
  found = findings;
  isLazy = false;
}

export function openLazy(ownStore: Store, crossStore: Store, diagonal: usize): void {
  own = ownStore;
  cross = crossStore;
  diagonals = diagonal;
  isLazy = true;
}

export function choosePair(startA: usize, countA: usize, startB: usize, countB: usize): void {
  firstStart = startA;
  firstCount = countA;
  secondStart = startB;
  secondCount = countB;
  if (!isLazy) return;
  // Other classes' entries are cleared when their turn comes.
  memory.fill(cross.table + startA * 4, 0, padded(countA) * 4);
  memory.fill(cross.table + startB * 4, 0, padded(countB) * 4);
  cross.next = cross.start;
}

function padded(count: usize): usize {
  return (count + 7) & ~7;
}

function cellOf(sample: usize): usize {
  return columns + (sample < firstCount ? sample : sample - firstCount + padded(firstCount)) * 8;
}

function pointOf(cell: usize): usize {
  const place = (cell - columns) / 8;
  return place < padded(firstCount) ? firstStart + place : secondStart + place - padded(firstCount);
}

function makeWait(cell: usize): void {
  store<f64>(cell + WAITING_COST * stride, valueOf(cell, stride, COST_OFFSET));
  store<f64>(cell + WAITING_GAIN * stride, valueOf(cell, stride, GAIN_OFFSET));
  store<f64>(cell + COST_OFFSET * stride, Infinity);
  store<f64>(cell + GAIN_OFFSET * stride, -Infinity);
}

function isFree(cell: usize): bool {
  return valueOf(cell, stride, COST_OFFSET) === valueOf(cell, stride, GAIN_OFFSET);
}

/** A sample's values against the first class. In the lazy way, it requires room. */
function firstSegment(cell: usize, edge: usize): usize {
  if (isLazy) return segment(cell < edge ? own : cross, pointOf(cell), firstStart, padded(firstCount));
  return <usize>load<u32>(cell + ROW * stride);
}

function secondSegment(cell: usize, edge: usize): usize {
  return secondCount
    ? segment(cell < edge ? cross : own, pointOf(cell), secondStart, padded(secondCount))
    : 0;
}

/** Starts from all zeros. `given` holds the targets, then the lower and the upper bounds, each for every sample. */
export function beginDirect(given: usize, ownEpsilon: f64): void {
  const count = firstCount + secondCount;
  const places = padded(firstCount) + padded(secondCount);
  epsilon = ownEpsilon;
  travel = 0;
  for (let cell = columns; cell < columns + places * 8; cell += 8) {
    store<f64>(cell + HALF_DIAGONAL * stride, isLazy ? load<f64>(diagonals + pointOf(cell) * 8) / 2 : 0);
    store<f64>(cell, 0);
    for (let column = BETA; column <= UPPER; column++) store<f64>(cell + column * stride, 0);
  }
  for (let sample: usize = 0; sample < count; sample++, given += 8) {
    store<f64>(cellOf(sample), -load<f64>(given));
    store<f64>(cellOf(sample) + LOWER * stride, load<f64>(given + count * 8));
    store<f64>(cellOf(sample) + UPPER * stride, load<f64>(given + count * 16));
  }
  setOffsets(columns, stride, places, epsilon);
  if (!isLazy) for (let cell = columns; cell < columns + places * 8; cell += 8) makeWait(cell);
}

/** As `findViolators`, among the samples that wait. */
export function findWaiting(level: f64, buckets: usize, out: usize): void {
  scanViolators(columns, columns + WAITING_COST * stride, stride, firstCount, level, buckets, out);
}

/** Makes members of the u32 samples `from` to `to` of a list, given a list of their rows' addresses. */
export function admit(members: usize, rows: usize, from: usize, to: usize): void {
  for (let index = from; index < to; index++) {
    const place = <usize>load<u32>(members + index * 4) * 8;
    const row = <usize>load<u32>(rows + index * 4);
    const cell = columns + place;
    // The scans read whole lines, and a NaN would hide its neighbours.
    for (let padding = firstCount * 8; padding < padded(firstCount) * 8; padding += 8)
      store<f64>(row + padding, 0);
    store<u32>(cell + ROW * stride, <u32>row);
    store<f64>(cell + HALF_DIAGONAL * stride, load<f64>(row + place) / 2);
    store<f64>(cell + WAITING_COST * stride, Infinity);
    store<f64>(cell + WAITING_GAIN * stride, -Infinity);
    setOffsets(cell, stride, 1, epsilon);
  }
}

/** Makes the members at 0 or at a bound wait again, and clears their `marks`. Returns how many are left in the list. */
export function dismissSettled(members: usize, size: usize, marks: usize): usize {
  let kept: usize = 0;
  for (let index: usize = 0; index < size; index++) {
    const sample = <usize>load<u32>(members + index * 4);
    if (isFree(columns + sample * 8)) {
      store<u32>(members + kept++ * 4, <u32>sample);
    } else {
      makeWait(columns + sample * 8);
      store<u8>(marks + sample, 0);
    }
  }
  return kept;
}

/** Raises one β and lowers another to the minimum along that line, or to the first 0 or bound. Returns how far. */
function takeStep(up: usize, down: usize, halfCurvature: f64): f64 {
  const rising = valueOf(up, stride, BETA);
  const falling = valueOf(down, stride, BETA);
  const top = rising < 0 ? 0 : valueOf(up, stride, UPPER);
  const bottom = falling > 0 ? 0 : valueOf(down, stride, LOWER);
  const excess =
    valueOf(down, stride, GRADIENT) +
    valueOf(down, stride, GAIN_OFFSET) -
    (valueOf(up, stride, GRADIENT) + valueOf(up, stride, COST_OFFSET));
  const step = min(max(excess, 0) / (2 * halfCurvature), min(top - rising, falling - bottom));
  store<f64>(up + BETA * stride, step === top - rising ? top : rising + step);
  store<f64>(down + BETA * stride, step === falling - bottom ? bottom : falling - step);
  setOffsets(up, stride, 1, epsilon);
  setOffsets(down, stride, 1, epsilon);
  travel += step * step;
  return step;
}

/** Takes steps until the members' gap is within `tolerance`, or `maxSteps` are taken. Returns how many it took. */
export function stepDirect(tolerance: f64, flattest: f64, maxSteps: i32): i32 {
  const first = padded(firstCount);
  const second = padded(secondCount);
  const edge = columns + first * 8;
  const end = edge + second * 8;
  // Before the first step, any finite numbers will do for rows.
  let upFirst = columns + HALF_DIAGONAL * stride;
  let upSecond = upFirst;
  let downFirst = upFirst;
  let downSecond = upFirst;
  let step: f64 = 0;
  let steps = 0;
  for (; ; steps++) {
    found.leastCost = Infinity;
    found.greatestGain = -Infinity;
    found.bestScore = 0;
    found.cheapest = columns;
    advance(found, columns, edge, stride, upFirst, downFirst, step);
    advance(found, edge, end, stride, upSecond, downSecond, step);

    const up = found.cheapest;
    if (isLazy) own.reserve(max(first, second) * 16);
    if (second) cross.reserve(max(first, second) * 16);
    // Where no member can rise, no step follows, and the scan only looks for the greatest gain.
    upFirst =
      isLazy || found.leastCost < Infinity ? firstSegment(up, edge) : columns + HALF_DIAGONAL * stride;
    upSecond = secondSegment(up, edge);
    seekPartner(found, columns, edge, stride, upFirst, flattest);
    seekPartner(found, edge, end, stride, upSecond, flattest);
    if (steps === maxSteps || found.bestScore === 0 || !(found.greatestGain - found.leastCost > tolerance))
      break;

    const down = found.partner;
    downFirst = firstSegment(down, edge);
    downSecond = secondSegment(down, edge);
    const kernel = load<f64>(down < edge ? upFirst + (down - columns) : upSecond + (down - edge));
    const halves = valueOf(up, stride, HALF_DIAGONAL) + valueOf(down, stride, HALF_DIAGONAL);
    step = takeStep(up, down, max(halves - kernel, flattest));
  }
  return steps;
}

/**
 * Replaces the bounds in `given` by β and Kβ. After them it writes the objective, the sum and the count of the free
 * samples' costs, the travel, and the largest target.
 */
export function endDirect(given: usize): void {
  const bytes = (firstCount + secondCount) * 8;
  let objective: f64 = 0;
  let levels: f64 = 0;
  let free: f64 = 0;
  let largestTarget: f64 = 0;
  for (let at: usize = 0; at < bytes; at += 8) {
    const cell = cellOf(at / 8);
    const target = load<f64>(given + at);
    const beta = valueOf(cell, stride, BETA);
    const slope = valueOf(cell, stride, GRADIENT);
    store<f64>(given + bytes + at, beta);
    store<f64>(given + 2 * bytes + at, slope + target);
    objective += (beta * (slope - target)) / 2 + epsilon * abs(beta);
    largestTarget = max(largestTarget, abs(target));
    if (!isFree(cell)) continue;
    levels += slope + valueOf(cell, stride, COST_OFFSET);
    free++;
  }
  store<f64>(given + 3 * bytes, objective);
  store<f64>(given + 3 * bytes, levels, 8);
  store<f64>(given + 3 * bytes, free, 16);
  store<f64>(given + 3 * bytes, travel, 24);
  store<f64>(given + 3 * bytes, largestTarget, 32);
}
