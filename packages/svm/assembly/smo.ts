// Sequential minimal optimization over one working set, with the second-order pair selection of Fan, Chen and
// Lin (2005). src/solver/problem.ts states the problem and what `cost` and `gain` mean.
//
// `state` holds six arrays of `size` slots, each `size · 8` bytes long: cost, gain and half the kernel's
// diagonal as T, then β and its lower and upper bounds as f64. Slots before `split` form one group and the rest
// another; a step pairs two slots of the same group. Both are multiples of 16.

/** The cost of a slot that cannot rise, and minus the gain of one that cannot fall. Finite, so that it can be tagged. */
export const BLOCKED = 1e30;

/** Slot numbers are kept in this many low bits of a value, so that one min or max instruction finds both. */
const TAG_MASK = 2047;

/** A set of per-lane values that V8 must keep in registers, not rebuild: see transforms.ts. */
const SINGLE_TAGS = memory.data<i32>(
  [0, 1, 2, 3, 4, 4, 4, 4, ~TAG_MASK, ~TAG_MASK, ~TAG_MASK, ~TAG_MASK],
  16,
);
const DOUBLE_TAGS = memory.data<i32>([0, 0, 1, 0, 2, 0, 2, 0, ~TAG_MASK, -1, ~TAG_MASK, -1], 16);

// Further results of `bestPartner`. Every thread has its own instance, and so its own globals.
let partnerScore: f64 = 0;
let largestExcess: f64 = 0;

function tagConstant<T>(index: usize): v128 {
  return v128.load((sizeof<T>() === 4 ? SINGLE_TAGS : DOUBLE_TAGS) + index * 16);
}

function swapHalves(lanes: v128): v128 {
  return v128.shuffle<f64>(lanes, lanes, 1, 0);
}

/** Puts the largest lane in lane 0. */
function largest<T>(lanes: v128): v128 {
  const halves = v128.pmax<T>(lanes, swapHalves(lanes));
  return sizeof<T>() === 4 ? f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)) : halves;
}

function tagOf(lanes: v128): usize {
  return <usize>(i32x4.extract_lane(lanes, 0) & TAG_MASK);
}

/** Adds `step · (rowUp - rowDown)` to the costs and gains of the slots `from` to `to`. Returns the cheapest one. */
function advance<T>(
  state: usize,
  size: usize,
  from: usize,
  to: usize,
  rowUp: usize,
  rowDown: usize,
  step: f64,
): usize {
  const gains = state + size * 8;
  const steps = v128.splat<T>(<T>step);
  const nextTags = tagConstant<T>(1);
  const valueBits = tagConstant<T>(2);
  let tags = tagConstant<T>(0);
  let cheapest = v128.splat<T>(<T>Infinity);
  for (let at = from * sizeof<T>(), end = to * sizeof<T>(); at < end; at += 16) {
    const change = v128.mul<T>(steps, v128.sub<T>(v128.load(rowUp + at), v128.load(rowDown + at)));
    const cost = v128.add<T>(v128.load(state + at), change);
    v128.store(state + at, cost);
    v128.store(gains + at, v128.add<T>(v128.load(gains + at), change));
    cheapest = v128.pmin<T>(cheapest, v128.or(v128.and(cost, valueBits), tags));
    tags = i32x4.add(tags, nextTags);
  }
  return from + tagOf(largest<T>(v128.neg<T>(cheapest)));
}

/** The slot whose fall, against a rise of slot `up`, promises most: the largest (gain - cost)² / curvature. */
function bestPartner<T>(
  state: usize,
  size: usize,
  from: usize,
  to: usize,
  up: usize,
  rowUp: usize,
  flattest: f64,
): usize {
  const gains = state + size * 8;
  const halfDiagonal = state + size * 16;
  const cost = v128.load_splat<T>(state + up * sizeof<T>());
  const ownHalf = v128.load_splat<T>(halfDiagonal + up * sizeof<T>());
  const floor = v128.splat<T>(<T>flattest);
  const nextTags = tagConstant<T>(1);
  const valueBits = tagConstant<T>(2);
  let tags = tagConstant<T>(0);
  let best = v128.splat<T>(<T>-Infinity);
  let widest = best;
  for (let at = from * sizeof<T>(), end = to * sizeof<T>(); at < end; at += 16) {
    const excess = v128.sub<T>(v128.pmax<T>(v128.load(gains + at), cost), cost);
    const halfCurvature = v128.sub<T>(
      v128.add<T>(ownHalf, v128.load(halfDiagonal + at)),
      v128.load(rowUp + at),
    );
    const score = v128.div<T>(v128.mul<T>(excess, excess), v128.pmax<T>(halfCurvature, floor));
    best = v128.pmax<T>(best, v128.or(v128.and(score, valueBits), tags));
    widest = v128.pmax<T>(widest, excess);
    tags = i32x4.add(tags, nextTags);
  }
  best = largest<T>(best);
  partnerScore = <f64>v128.extract_lane<T>(best, 0);
  largestExcess = <f64>v128.extract_lane<T>(largest<T>(widest), 0);
  return from + tagOf(best);
}

/** Sets a slot's β, and its cost and gain from the `slope` it has just moved along. At 0 they differ by 2ε. */
export function moveTo<T>(state: usize, size: usize, slot: usize, beta: f64, slope: f64, kink: f64): void {
  const at = state + slot * 8;
  const rose = beta > load<f64>(at + size * 24);
  const cost = beta === 0 && rose ? slope + kink : slope;
  const gain = beta === 0 && !rose ? slope - kink : slope;
  store<f64>(at + size * 24, beta);
  store<T>(state + slot * sizeof<T>(), <T>(beta < load<f64>(at + size * 40) ? cost : BLOCKED));
  store<T>(state + size * 8 + slot * sizeof<T>(), <T>(beta > load<f64>(at + size * 32) ? gain : -BLOCKED));
}

/**
 * Raises β[up] and lowers β[down] to the minimum along that line, or to the first 0 or bound. The kernel counts as
 * divided by `overshoot`. Returns the multiple of the kernel's rows by which that moves the slopes.
 */
function takeStep<T>(
  state: usize,
  size: usize,
  up: usize,
  down: usize,
  kernel: f64,
  epsilon: f64,
  flattest: f64,
  overshoot: f64,
): f64 {
  const cost = <f64>load<T>(state + up * sizeof<T>());
  const gain = <f64>load<T>(state + size * 8 + down * sizeof<T>());
  const halfDiagonal = state + size * 16;
  const halves =
    <f64>load<T>(halfDiagonal + up * sizeof<T>()) + <f64>load<T>(halfDiagonal + down * sizeof<T>());
  const rising = load<f64>(state + size * 24 + up * 8);
  const falling = load<f64>(state + size * 24 + down * 8);
  const upper = load<f64>(state + size * 40 + up * 8);
  const lower = load<f64>(state + size * 32 + down * 8);
  const top = rising < 0 ? 0 : upper;
  const bottom = falling > 0 ? 0 : lower;
  const step = min(
    (overshoot * (gain - cost)) / (2 * max(halves - kernel, flattest)),
    min(top - rising, falling - bottom),
  );
  moveTo<T>(state, size, up, step === top - rising ? top : rising + step, cost, 2 * epsilon);
  moveTo<T>(state, size, down, step === falling - bottom ? bottom : falling - step, gain, 2 * epsilon);
  return step / overshoot;
}

/** Takes steps until no group's gap exceeds `stopGap`, or `maxSteps` are taken. Returns how many it took. */
function smo<T>(
  state: usize,
  size: usize,
  split: usize,
  kernel: usize,
  rowBytes: usize,
  epsilon: f64,
  flattest: f64,
  overshoot: f64,
  stopGap: f64,
  maxSteps: i32,
): i32 {
  let rowUp = kernel;
  let rowDown = kernel;
  let step: f64 = 0;
  let steps = 0;
  for (; ; steps++) {
    let up: usize = 0;
    let down: usize = 0;
    let score: f64 = -1;
    for (let from: usize = 0, to = split; from < size; from = to, to = size) {
      const cheapest = advance<T>(state, size, from, to, rowUp, rowDown, step);
      const partner = bestPartner<T>(state, size, from, to, cheapest, kernel + cheapest * rowBytes, flattest);
      if (largestExcess > stopGap && partnerScore > score) {
        up = cheapest;
        down = partner;
        score = partnerScore;
      }
    }
    if (score < 0 || steps === maxSteps) break;
    rowUp = kernel + up * rowBytes;
    rowDown = kernel + down * rowBytes;
    step = takeStep<T>(
      state,
      size,
      up,
      down,
      <f64>load<T>(rowUp + down * sizeof<T>()),
      epsilon,
      flattest,
      overshoot,
    );
  }
  return steps;
}

export function smoSingle(
  state: usize,
  size: usize,
  split: usize,
  kernel: usize,
  rowBytes: usize,
  epsilon: f64,
  flattest: f64,
  overshoot: f64,
  stopGap: f64,
  maxSteps: i32,
): i32 {
  return smo<f32>(state, size, split, kernel, rowBytes, epsilon, flattest, overshoot, stopGap, maxSteps);
}

export function smoDouble(
  state: usize,
  size: usize,
  split: usize,
  kernel: usize,
  rowBytes: usize,
  epsilon: f64,
  flattest: f64,
  overshoot: f64,
  stopGap: f64,
  maxSteps: i32,
): i32 {
  return smo<f64>(state, size, split, kernel, rowBytes, epsilon, flattest, overshoot, stopGap, maxSteps);
}
