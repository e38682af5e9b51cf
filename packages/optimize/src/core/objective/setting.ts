import { checkInside, readBox, type Bounds, type Box } from '../input/box.js';
import { Calls, type CallLimits } from './calls.js';

/** Where a local search starts, where it may go, and how many calls it has. */
export interface Setting {
  start: Float64Array;
  box: Box;
  calls: Calls;
}

export function readSetting(start: Float64Array, options: Bounds & CallLimits, maxCalls?: number): Setting {
  const box = readBox(options, start.length);
  checkInside('start', start, box);
  return { start, box, calls: new Calls(options, maxCalls) };
}
