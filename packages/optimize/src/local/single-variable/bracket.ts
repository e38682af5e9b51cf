export interface Sample {
  x: number;
  /** Infinity where the objective is not finite. */
  y: number;
}

/** `best` lies between the ends and is no higher than either. At a bound it is one of the ends. */
export interface Bracket {
  left: Sample;
  best: Sample;
  right: Sample;
}

/** Walks downhill from `start`, doubling its steps, until the objective rises or a bound is in the way. */
export function bracketMinimum(
  sample: (x: number) => Sample,
  start: Sample,
  { lower, upper, radius }: { lower: number; upper: number; radius: number },
): Bracket {
  const stepFrom = (from: Sample, step: number): Sample => {
    const x = Math.min(Math.max(from.x + step, lower), upper);
    return x === from.x ? from : sample(x);
  };
  const isLevel = ({ y }: Sample): boolean => y !== 0 && Math.abs(y - start.y) <= 1e-12 * Math.abs(start.y);
  let behind = stepFrom(start, radius);
  // A step that changes nothing on either side may be too short for the variable's units. It grows to the size of the
  // start, or to where even a curvature of 1 would show. A start at zero gives no hint of the units.
  const size = Math.max(0.999 * Math.abs(start.x), 1e-6 * Math.sqrt(Math.abs(start.y)));
  const widest = Math.min(start.x === 0 ? 1e20 * radius : size, upper - lower);
  while (radius < widest && isLevel(behind) && isLevel(stepFrom(start, -radius)))
    behind = stepFrom(start, (radius = Math.min(10 * radius, widest)));
  let best = start;
  let step = -radius;
  if (behind.y < start.y) [behind, best, step] = [start, behind, 2 * radius];
  for (; ; step *= 2) {
    const ahead = stepFrom(best, step);
    if (ahead.y >= best.y)
      return step > 0 ? { left: behind, best, right: ahead } : { left: ahead, best, right: behind };
    [behind, best] = [best, ahead];
  }
}
