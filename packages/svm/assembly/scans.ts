// The two passes of a step of direct.ts over a run of the columns of columns.ts, a line at a time and with no branch.
// A line's number is kept in the low bits of its best value, and only the winning line is looked at lane by lane.
import { mulAdd } from './arithmetic';
import { COST_OFFSET, GAIN_OFFSET } from './columns';
import { LINE } from './packing';

/** This column holds half the kernel's diagonal. The error bounds that it holds elsewhere are not needed here. */
export const HALF_DIAGONAL: usize = 1;

/** So a run has at most 32,768 samples. */
const TAG_MASK = 4095;
const TAGS = memory.data<i64>([~TAG_MASK, ~TAG_MASK, 1, 1, 0, 1], 16);

/** What the passes have found so far. A sample is named by the address of its gradient. */
@unmanaged
export class Found {
  leastCost!: f64;
  greatestGain!: f64;
  bestScore!: f64;
  cheapest!: usize;
  partner!: usize;
}

/** The greater lane. The scalar `max` would branch. */
function greater(lanes: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(lanes, v128.shuffle<f64>(lanes, lanes, 1, 0)), 0);
}

/** The greater lane's tag, as the offset of a line. */
function winningLine(tagged: v128): usize {
  return <usize>(reinterpret<i64>(greater(tagged)) & TAG_MASK) * LINE;
}

/** Adds `step · (up - down)` to the gradients from `start` to `end`, and looks for the least cost. */
export function advance(
  found: Found,
  start: usize,
  end: usize,
  stride: usize,
  up: usize,
  down: usize,
  step: f64,
): void {
  if (start === end) return;
  const steps = f64x2.splat(step);
  const valueBits = v128.load(TAGS);
  const one = v128.load(TAGS, 16);
  let tag = i64x2.splat(0);
  let least = f64x2.splat(Infinity);
  let tagged = least;
  for (let cell = start; cell < end; cell += LINE, up += LINE, down += LINE, tag = i64x2.add(tag, one)) {
    const offsets = cell + COST_OFFSET * stride;
    const slope0 = mulAdd<f64>(steps, f64x2.sub(v128.load(up), v128.load(down)), v128.load(cell));
    const slope1 = mulAdd<f64>(steps, f64x2.sub(v128.load(up, 16), v128.load(down, 16)), v128.load(cell, 16));
    const slope2 = mulAdd<f64>(steps, f64x2.sub(v128.load(up, 32), v128.load(down, 32)), v128.load(cell, 32));
    const slope3 = mulAdd<f64>(steps, f64x2.sub(v128.load(up, 48), v128.load(down, 48)), v128.load(cell, 48));
    v128.store(cell, slope0);
    v128.store(cell, slope1, 16);
    v128.store(cell, slope2, 32);
    v128.store(cell, slope3, 48);
    const low = f64x2.pmin(f64x2.add(slope0, v128.load(offsets)), f64x2.add(slope1, v128.load(offsets, 16)));
    const high = f64x2.pmin(
      f64x2.add(slope2, v128.load(offsets, 32)),
      f64x2.add(slope3, v128.load(offsets, 48)),
    );
    const cost = f64x2.pmin(low, high);
    least = f64x2.pmin(least, cost);
    // An infinite cost turns into NaN when it is tagged, and pmin then keeps what it had.
    tagged = f64x2.pmin(tagged, v128.or(v128.and(cost, valueBits), tag));
  }
  const leastCost = -greater(f64x2.neg(least));
  if (!(leastCost < found.leastCost)) return;

  const line = start + winningLine(f64x2.neg(tagged));
  let lanes = v128.load(TAGS, 32);
  tagged = f64x2.splat(Infinity);
  for (let cell = line; cell < line + LINE; cell += 16, lanes = i64x2.add(lanes, i64x2.add(one, one))) {
    const cost = f64x2.add(v128.load(cell), v128.load(cell + COST_OFFSET * stride));
    tagged = f64x2.pmin(tagged, v128.or(v128.and(cost, valueBits), lanes));
  }
  found.leastCost = leastCost;
  found.cheapest = line + winningLine(f64x2.neg(tagged)) / 8;
}

/**
 * (gain - cost)² / half the curvature, to within an eighth, or a negative number if the gain is no greater. A float's
 * bits are nearly its logarithm, so this needs no division.
 */
function scores(gain: v128, cost: v128, halves: v128, kernel: v128, floor: v128): v128 {
  const excess = f64x2.sub(f64x2.pmax(gain, cost), cost);
  return i64x2.sub(i64x2.add(excess, excess), f64x2.pmax(f64x2.sub(halves, kernel), floor));
}

/** Looks for the greatest gain, and for the fall that promises most against a rise of the cheapest, whose `row` it takes. */
export function seekPartner(
  found: Found,
  start: usize,
  end: usize,
  stride: usize,
  row: usize,
  flattest: f64,
): void {
  if (start === end) return;
  const cost = f64x2.splat(found.leastCost);
  const ownHalf = v128.load_splat<f64>(found.cheapest + HALF_DIAGONAL * stride);
  const floor = f64x2.splat(flattest);
  const valueBits = v128.load(TAGS);
  const one = v128.load(TAGS, 16);
  let tag = i64x2.splat(0);
  let greatest = f64x2.splat(found.greatestGain);
  let tagged = f64x2.splat(0);
  for (let cell = start, kernel = row; cell < end; cell += LINE, kernel += LINE, tag = i64x2.add(tag, one)) {
    const offsets = cell + GAIN_OFFSET * stride;
    const halves = cell + HALF_DIAGONAL * stride;
    const gain0 = f64x2.add(v128.load(cell), v128.load(offsets));
    const gain1 = f64x2.add(v128.load(cell, 16), v128.load(offsets, 16));
    const gain2 = f64x2.add(v128.load(cell, 32), v128.load(offsets, 32));
    const gain3 = f64x2.add(v128.load(cell, 48), v128.load(offsets, 48));
    greatest = f64x2.pmax(greatest, f64x2.pmax(f64x2.pmax(gain0, gain1), f64x2.pmax(gain2, gain3)));
    const score0 = inline.always(
      scores(gain0, cost, f64x2.add(ownHalf, v128.load(halves)), v128.load(kernel), floor),
    );
    const score1 = inline.always(
      scores(gain1, cost, f64x2.add(ownHalf, v128.load(halves, 16)), v128.load(kernel, 16), floor),
    );
    const score2 = inline.always(
      scores(gain2, cost, f64x2.add(ownHalf, v128.load(halves, 32)), v128.load(kernel, 32), floor),
    );
    const score3 = inline.always(
      scores(gain3, cost, f64x2.add(ownHalf, v128.load(halves, 48)), v128.load(kernel, 48), floor),
    );
    const score = f64x2.pmax(f64x2.pmax(score0, score1), f64x2.pmax(score2, score3));
    tagged = f64x2.pmax(tagged, v128.or(v128.and(score, valueBits), tag));
  }
  found.greatestGain = greater(greatest);

  const line = winningLine(tagged);
  let best = f64x2.splat(0);
  let lanes = v128.load(TAGS, 32);
  for (let at = line; at < line + LINE; at += 16, lanes = i64x2.add(lanes, i64x2.add(one, one))) {
    const gain = f64x2.add(v128.load(start + at), v128.load(start + at + GAIN_OFFSET * stride));
    const halves = f64x2.add(ownHalf, v128.load(start + at + HALF_DIAGONAL * stride));
    best = f64x2.pmax(
      best,
      v128.or(
        v128.and(inline.always(scores(gain, cost, halves, v128.load(row + at), floor)), valueBits),
        lanes,
      ),
    );
  }
  const score = greater(best);
  if (!(score > found.bestScore)) return;
  found.bestScore = score;
  found.partner = start + line + winningLine(best) / 8;
}
