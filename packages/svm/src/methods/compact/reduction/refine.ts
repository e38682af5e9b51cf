import { addScaled, inner, scale } from '../../../algebra/vectors.js';
import { columnMeans, pickRows, type Table } from '../../../input/table.js';
import type { Steps } from '../../../runtime/steps.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { minimizeInSteps, type Slope } from './minimize-in-steps.js';
import { project, type Original } from './projection.js';

const ROUND_ITERATIONS = 25;
const MOST_ROUNDS = 20;

/** A round that gains a smaller share of what all rounds have gained is the last. */
const WORTHWHILE = 0.002;

/** Moves the vectors of `start` so that their span comes nearer to the original. */
export function* refine(pool: WorkerPool, original: Original, start: Table): Steps<Omit<Original, 'kernel'>> {
  // The optimizer sees moves in units of the vectors' spread and a first value of -1, whatever the user's units are.
  const spread = spreadOf(original.vectors);
  const unit = -(yield* project(pool, original, start.values, spread)).value;
  const placed = (moves: number[]): Float64Array => {
    const values = start.values.slice();
    addScaled(values, spread, Float64Array.from(moves));
    return values;
  };
  function* evaluate(moves: number[]): Steps<Slope> {
    const { value, gradient } = yield* project(pool, original, placed(moves), spread);
    scale(gradient, spread / unit);
    return { value: value / unit, gradient };
  }

  let best = { x: new Array<number>(start.values.length).fill(0), y: -1 };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = best.y;
    best = yield* minimizeInSteps(evaluate, best.x, ROUND_ITERATIONS);
    if (before - best.y <= WORTHWHILE * (-1 - best.y) + 1e-12) break;
  }
  const values = placed(best.x);
  const { fit } = yield* project(pool, original, values, spread);
  return { vectors: pickRows({ ...start, values }, fit.picked), weights: fit.weights };
}

/** The root mean square of a value's distance from its column's mean, or 1 if that is 0. */
function spreadOf(table: Table): number {
  const means = columnMeans(table);
  const centred = table.values.map((value, at) => value - means[at % table.features]);
  return Math.sqrt(inner(centred, centred) / centred.length) || 1;
}
