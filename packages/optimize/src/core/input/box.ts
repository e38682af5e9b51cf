import type { Vector } from '../algebra/vector.js';
import { readFinite, readNumbers } from './numbers.js';

/** Checked bounds, with `lower[i] <= upper[i]`. Equal bounds fix a variable. */
export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

export interface Bounds {
  /** The least value of each variable, or one number for all of them. Default: -Infinity. */
  lower?: Vector | number;
  /** The greatest value of each variable, or one number for all of them. Default: Infinity. */
  upper?: Vector | number;
}

/** Checks bounds that may be missing or infinite, on `n` variables. */
export function readBox({ lower = -Infinity, upper = Infinity }: Bounds, n: number): Box {
  const read = (name: string, side: Vector | number, impossible: number): Float64Array => {
    const values = typeof side === 'number' ? new Float64Array(n).fill(side) : readNumbers(name, side, n);
    const bad = values.findIndex((value) => Number.isNaN(value) || value === impossible);
    if (bad >= 0) throw new RangeError(`${name}[${bad}] cannot be ${values[bad]}.`);
    return values;
  };
  return ordered({ lower: read('lower', lower, Infinity), upper: read('upper', upper, -Infinity) });
}

/** Checks bounds that must be two finite lists, whose length gives the number of variables. */
export function readFiniteBox(bounds: { lower: Vector; upper: Vector }): Box {
  const lower = readFinite('lower', bounds.lower);
  return ordered({ lower, upper: readFinite('upper', bounds.upper, lower.length) });
}

function ordered(box: Box): Box {
  const bad = box.lower.findIndex((least, i) => least > box.upper[i]);
  if (bad >= 0)
    throw new RangeError(
      `lower[${bad}] is ${box.lower[bad]}, which is above upper[${bad}], ${box.upper[bad]}.`,
    );
  return box;
}

export function checkInside(name: string, x: Vector, { lower, upper }: Box): void {
  for (let i = 0; i < x.length; i++)
    if (!(x[i] >= lower[i] && x[i] <= upper[i]))
      throw new RangeError(`${name}[${i}] is ${x[i]}, outside its bounds [${lower[i]}, ${upper[i]}].`);
}

export function contains({ lower, upper }: Box, x: Vector): boolean {
  for (let i = 0; i < x.length; i++) if (!(x[i] >= lower[i] && x[i] <= upper[i])) return false;
  return true;
}

/** The point of the box nearest to `x`. */
export function clamp({ lower, upper }: Box, x: Vector): Float64Array {
  const nearest = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) nearest[i] = Math.min(Math.max(x[i], lower[i]), upper[i]);
  return nearest;
}

/** How many times `sign * step` fits in the box, from `x`. */
export function roomAlong({ lower, upper }: Box, x: Vector, step: Vector, sign = 1): number {
  let most = Infinity;
  for (let i = 0; i < step.length; i++) {
    const speed = sign * step[i];
    if (speed !== 0) most = Math.min(most, ((speed > 0 ? upper[i] : lower[i]) - x[i]) / speed);
  }
  return most;
}

/** The steps from `x` that stay in the box. */
export function stepsFrom(x: Vector, { lower, upper }: Box): Box {
  return { lower: lower.map((least, i) => least - x[i]), upper: upper.map((most, i) => most - x[i]) };
}

/** `x + step`, kept in the box. A step to a bound of `stepsFrom(x, box)` lands on the box's bound exactly. */
export function takeStep(x: Vector, step: Vector, { lower, upper }: Box): Float64Array {
  const reached = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    if (step[i] <= lower[i] - x[i]) reached[i] = lower[i];
    else if (step[i] >= upper[i] - x[i]) reached[i] = upper[i];
    else reached[i] = Math.min(Math.max(x[i] + step[i], lower[i]), upper[i]);
  }
  return reached;
}
