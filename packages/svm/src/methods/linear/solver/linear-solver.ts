import type { Steps } from '../../../runtime/steps.js';
import type { Random } from '../../../sampling/random.js';
import { CoordinateDescent, groupSize } from './coordinate-descent.js';
import type { Design } from './design.js';
import { findDirections } from './dominant-directions.js';
import { factoringCost } from './factoring.js';
import { Newton } from './newton.js';
import { Convergence, type Limits, type Loss } from './problem.js';

/** Newton's method goes first where a Hessian costs no more than this many passes of coordinate descent. */
const CHEAP_HESSIAN = 8;

const [LEAST_PASSES, MOST_PASSES] = [40, 300];

/**
 * Else coordinate descent does, which solves text in a few passes' work. It hands over after about what Newton's
 * method would cost, which grows with the rows' length, and is most where a loss has a corner and few rows for its columns.
 */
function passesFor(design: Design, { isSquared }: Loss): number {
  const { count, rowLength, width, isSparse } = design;
  // Sparse rows are added to a Hessian at half the speed at which the descent visits them.
  if (factoringCost(design, isSparse ? 2 * count : count) <= CHEAP_HESSIAN * count * (2 * rowLength + 16))
    return 0;
  if (!isSquared && count <= 100 * width) return MOST_PASSES;
  return Math.min(Math.max(rowLength / (isSparse ? 2 : 4), LEAST_PASSES), MOST_PASSES);
}

/** Machines on the same rows, with the same loss and the same cost for each row. */
export interface Problems extends Loss {
  readonly count: number;
  readonly costs: Float64Array;
  /** Writes one machine's targets and bounds, given the size of each row's bounds. */
  writeDual(
    index: number,
    sizes: Float64Array,
    into: Record<'targets' | 'lower' | 'upper', Float64Array>,
  ): void;
}

/** Calls `read` for each machine in turn, while the design holds its solution. */
export function* solveEach(
  design: Design,
  problems: Problems,
  limits: Limits,
  random: Random,
  read: (index: number, convergence: Convergence) => void,
): Steps {
  const { count, costs, epsilon, isSquared } = problems;
  const mark = design.workspace.mark();
  design.loops.setLoss(epsilon, Number(isSquared));
  design.column('sizes').set(costs);
  const sizes = design.addressOf('sizes');
  if (isSquared) design.loops.addScaled(sizes, 1, sizes, design.columnBytes);
  const bounds = isSquared ? opened(costs) : costs;

  const passes = passesFor(design, problems);
  const machines = Array.from({ length: passes > 0 ? groupSize(design, count) : 1 }, () =>
    design.newMachine(),
  );
  let descent: CoordinateDescent | undefined;
  let newton: Newton | undefined;
  for (let first = 0; first < count; first += machines.length) {
    const convergences = machines.slice(0, count - first).map((machine, place) => {
      design.select(machine);
      const [targets, lower, upper] = (['targets', 'lower', 'upper'] as const).map((name) =>
        design.column(name),
      );
      problems.writeDual(first + place, bounds, { targets, lower, upper });
      return startFromZeros(design, limits);
    });
    if (passes > 0) {
      const softness = isSquared ? 1 : convergences[0].meanResidual;
      descent ??= new CoordinateDescent(
        design,
        machines,
        yield* findDirections(design, softness, random),
        random,
      );
      yield* descent.run(convergences, passes);
    }
    for (const [place, convergence] of convergences.entries()) {
      design.select(machines[place]);
      if (!convergence.isSolved && !convergence.isExhausted)
        yield* (newton ??= new Newton(design, isSquared)).run(convergence);
      read(first + place, convergence);
    }
  }
  design.workspace.freeTo(mark);
}

function startFromZeros(design: Design, limits: Limits): Convergence {
  design.clear(design.weights);
  design.clear(design.sum);
  design.loops.clear(design.addressOf('betas'), design.columnBytes);
  design.copyColumn('residuals', 'targets');
  const convergence = new Convergence(design, limits);
  convergence.measure(0);
  return convergence;
}

/** No bounds, except on a row that costs nothing. */
function opened(costs: Float64Array): Float64Array {
  const bounds = new Float64Array(costs.length).fill(Infinity);
  for (let row = costs.indexOf(0); row !== -1; row = costs.indexOf(0, row + 1)) bounds[row] = 0;
  return bounds;
}
