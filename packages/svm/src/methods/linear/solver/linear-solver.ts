import type { Steps } from '../../../runtime/steps.js';
import type { Random } from '../../../sampling/random.js';
import { CoordinateDescent } from './coordinate-descent.js';
import type { Design } from './design.js';
import { factoringCost } from './factoring.js';
import { Newton } from './newton.js';
import { Convergence, type Limits, type Loss } from './problem.js';

/** Newton's method goes first where a Hessian costs no more than this many passes of coordinate descent. */
const CHEAP_HESSIAN = 8;

/**
 * Else coordinate descent does, which solves text in a few passes' work. It hands over after about what Newton's
 * method would cost, which is much more where a loss has a corner and few rows for its columns.
 */
function passesFor(design: Design, { isSquared }: Loss): number {
  const { count, rowLength, width } = design;
  if (factoringCost(design, count) <= CHEAP_HESSIAN * count * (2 * rowLength + 16)) return 0;
  return isSquared || count > 100 * width ? 40 : 300;
}

/** Solves one machine after another on the same rows and costs. */
export class LinearSolver {
  readonly #design: Design;
  readonly #loss: Loss;
  readonly #limits: Limits;
  readonly #random: Random;
  #descent?: CoordinateDescent;
  #newton?: Newton;

  constructor(design: Design, costs: Float64Array, loss: Loss, limits: Limits, random: Random) {
    this.#design = design;
    this.#loss = loss;
    this.#limits = limits;
    this.#random = random;
    design.loops.setLoss(loss.epsilon, Number(loss.isSquared));
    design.column('sizes').set(costs);
    const sizes = design.addressOf('sizes');
    if (loss.isSquared) design.loops.addScaled(sizes, 1, sizes, design.columnBytes);
  }

  /** Requires the design's targets and bounds, and leaves the solution in its weights. */
  *solve(): Steps<Convergence> {
    const design = this.#design;
    const convergence = new Convergence(design, this.#limits);
    design.vector(design.weights).fill(0);
    design.column('betas').fill(0);
    design.column('residuals').set(design.column('targets'));
    convergence.measure(0);
    const passes = passesFor(design, this.#loss);
    if (passes > 0)
      yield* (this.#descent ??= new CoordinateDescent(design, this.#random)).run(convergence, passes);
    if (!convergence.isSolved && !convergence.isExhausted)
      yield* (this.#newton ??= new Newton(design, this.#loss.isSquared)).run(convergence);
    return convergence;
  }
}
