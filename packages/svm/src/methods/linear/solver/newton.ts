import type { Steps } from '../../../runtime/steps.js';
import { ConjugateGradients, type Hessian } from './conjugate-gradients.js';
import { inRuns, type Design } from './design.js';
import { Factoring, factoringCost } from './factoring.js';
import { searchLine } from './line-search.js';
import type { Convergence } from './problem.js';

/** Each new smoothing is this much narrower than the last, and all of them together at most this much. */
const NARROWING = 4;
const MOST_NARROWING = 1e7;

/** A design is tall if it has this many rows for each column. */
const TALL = 10;

/** On a wide one, the first smoothing leaves the mean row at most this curvature. */
const FIRST_CURVATURE = 10;

/** The smoothing is renewed once a step gains less than this share of what the last renewal has. */
const SETTLED = { tall: 0.1, wide: 0.003 };

/** A step cut to less than this share of its length gains little, but is no sign of having settled. */
const SHORT_STEP = 0.1;

/**
 * This share of the tolerance is spent on keeping rows clear of a loss's corner. On the corner itself, the cost of a
 * residual's rounding can outweigh the whole objective, and no step would ever look settled.
 */
const CLEARANCE = 1 / 16;

/** So many steps in a row that better neither the objective nor the gap mean that float64 can do no more. */
const PATIENCE = 50;

/** Settling rows one at a time looks idle too. A step that gains this share of the objective counts as this part of one. */
const [REAL_GAIN, REAL_STEP] = [1e-9, 0.1];

/** Rough solutions that need more steps than this are missing the directions of least curvature. */
const MOST_ROUGH_STEPS = 200;

/** A factored Hessian is worth this many rough solutions: fewer steps are needed, and later ones only update it. */
const WORTH_OF_FACTORING = 3;

/**
 * Newton's method on the weights, with a line search (Keerthi and DeCoste, 2005). Its steps do not depend on the
 * columns' scales. A loss with a corner, or a stiff one, is smoothed by a ridge around the last β, which narrows as that β settles:
 * the method of multipliers, which ends at the optimum of the loss itself.
 */
export class Newton {
  readonly #design: Design;
  readonly #isSquared: boolean;
  readonly #shape: 'tall' | 'wide';
  /** Σ βx less w, the step, and the list of curved rows. */
  readonly #at: Record<'force' | 'step' | 'list', number>;
  readonly #gradients: ConjugateGradients;
  #factoring?: Factoring;

  constructor(design: Design, isSquared: boolean) {
    this.#design = design;
    this.#isSquared = isSquared;
    this.#shape = design.count >= TALL * design.width ? 'tall' : 'wide';
    const [force, step] = [0, 0].map(() => design.newVector());
    this.#at = { force, step, list: design.newList() };
    this.#gradients = new ConjugateGradients(design);
  }

  /** Requires a measured start. */
  *run(convergence: Convergence): Steps {
    const design = this.#design;
    const { force } = this.#at;
    // The inverse of the width of residuals over which a corner is rounded. At 1, a squared loss is itself.
    const sharp = this.#isSquared ? 1 : 1 / (convergence.meanResidual || 1);
    let scale = Math.min(sharp, this.#firstScaleLimit());
    const mostScale = this.#isSquared ? 1 : MOST_NARROWING * sharp;
    this.#smooth(scale, convergence);
    let [leastGap, leastObjective, idle] = [Infinity, Infinity, 0];
    for (let gain = Infinity, steps = 0; ;) {
      const hessian = yield* this.#follow(scale);
      convergence.measure(design.inner(force, force) / 2);
      const { objective, slack, mismatch } = convergence;
      const gap = slack + mismatch;
      if (gap < 0.99 * leastGap || objective < (1 - 1e-12) * leastObjective) idle = 0;
      else idle += gain > REAL_GAIN * objective ? REAL_STEP : 1;
      [leastGap, leastObjective] = [Math.min(leastGap, gap), Math.min(leastObjective, objective)];
      if (convergence.isSolved || convergence.isExhausted || idle > PATIENCE) return;

      const isRough =
        (scale < 1 || !this.#isSquared) && slack > (convergence.limits.tolerance * objective) / 2;
      if (isRough && Math.min(gain, mismatch) < SETTLED[this.#shape] * design.loops.drift(scale)) {
        this.#smooth((scale = Math.min(scale * NARROWING, mostScale)), convergence);
        gain = Infinity;
      } else {
        gain = yield* this.#step(hessian, ++steps > MOST_ROUGH_STEPS);
        convergence.iterations++;
      }
    }
  }

  #smooth(scale: number, { limits }: Convergence): void {
    const design = this.#design;
    const share = this.#isSquared ? 0 : CLEARANCE * Math.min(limits.tolerance, 0.001);
    design.loops.smooth(scale, (share * design.inner(design.weights, design.weights)) / 2);
  }

  /** Few rows for their columns can be fitted exactly. Under a stiff loss, each step would then settle only one. */
  #firstScaleLimit(): number {
    const design = this.#design;
    const stiffness = design.loops.inner(
      design.addressOf('sizes'),
      design.addressOf('norms'),
      design.columnBytes,
    );
    return this.#shape === 'tall' ? Infinity : (FIRST_CURVATURE * design.count) / stiffness;
  }

  /** Sets each β to suit its residual, and the force on the weights. */
  *#follow(scale: number): Steps<Hessian> {
    const design = this.#design;
    const { sum } = design;
    const { force, list } = this.#at;
    let end = list;
    yield* inRuns(Math.ceil(design.count / 2), 2 * design.rowLength, (from, to) => {
      end = design.loops.follow(from, to, scale, sum, end) >>> 0;
    });
    design.copy(force, sum);
    design.loops.addScaled(force, -1, design.weights, design.vectorBytes);
    return { list, count: (end - list) / 4, scale };
  }

  /** Returns about how much the smoothed objective fell, or has yet to fall if the step was cut short. */
  *#step(hessian: Hessian, isSlow: boolean): Steps<number> {
    const design = this.#design;
    const { force, step } = this.#at;
    yield* this.#solve(hessian, isSlow);
    yield* design.multiply(step);
    const descent = design.inner(force, step);
    if (!(descent > 0 && descent < Infinity)) return 0;
    const length = yield* searchLine(design, descent, design.inner(step, step), hessian.scale);
    design.loops.addScaled(design.weights, length, step, design.vectorBytes);
    design.lowerResiduals(length);
    return (Math.max(length, SHORT_STEP) * descent) / 2;
  }

  /** By conjugate gradients until they prove slow or cost more than factoring, as they do on unscaled columns. */
  *#solve(hessian: Hessian, isSlow: boolean): Steps {
    const design = this.#design;
    const { force, step } = this.#at;
    if (!this.#factoring) {
      const stepCost = 2 * hessian.count * design.rowLength + 4 * design.width;
      const affordable = factoringCost(design, hessian.count) / (WORTH_OF_FACTORING * stepCost);
      const isWorthTrying = isSlow ? affordable === Infinity : affordable > 2;
      if (isWorthTrying && (yield* this.#gradients.solve(hessian, force, step, affordable)) <= affordable)
        return;
    }
    const factoring = (this.#factoring ??= new Factoring(design));
    if (yield* factoring.factor(hessian))
      yield* this.#gradients.refine(hessian, force, step, (vector, out) => factoring.solve(vector, out));
    else factoring.solve(force, step);
  }
}
