import type { Steps } from '../../../runtime/steps.js';
import { Damping } from './damping.js';
import type { Design, Machine } from './design.js';
import type { Directions } from './dominant-directions.js';
import { Momentum } from './momentum.js';
import type { Convergence } from './problem.js';

/** Stepping a fifth past the best value saves about a tenth of the passes. It does harm under momentum. */
const RELAXATION = 1.2;

/** A row is set aside when its β is held in place by this share of the last pass's worst violation. */
const MARGIN_SHARE = 0.5;

/** A pass notes each row's slack before mending it, so the gap is first measured at this many times the tolerance. */
const FIRST_CHECK = 2;

/** Momentum starts once a pass, other than the first few, leaves over this share of the slack. */
const FIRST_FEW = 2;
const SLOW_FALL = 0.6;

/** Every pass counts as this share of a whole one besides its visits, so that short ones leave iterations for Newton. */
const PASS_CHARGE = 1 / 20;

/** One machine's part in coordinate descent. */
export class Descent {
  /** Its bit among a row's visitors. */
  readonly place: number;
  convergence!: Convergence;
  readonly #design: Design;
  readonly #machine: Machine;
  readonly #directions: Directions;
  readonly #visitors: number;
  readonly #damping: Damping;
  readonly #momentum: Momentum;
  #visitsLeft = 0;
  #margin = Infinity;
  #checkFactor = FIRST_CHECK;
  #dual = 0;
  #slack = Infinity;
  #isSlow = false;

  constructor(design: Design, machine: Machine, place: number, visitors: number, directions: Directions) {
    this.place = place;
    this.#design = design;
    this.#machine = machine;
    this.#directions = directions;
    this.#visitors = visitors;
    this.#damping = new Damping(design, directions);
    this.#momentum = new Momentum(design, this.#damping);
  }

  /** Whether it has a reason, and the means, to go on. */
  get isUnfinished(): boolean {
    return !this.convergence.isSolved && !this.#isSpent;
  }

  /** Requires a machine of zeros. It may visit rows `passes` times on average. */
  start(convergence: Convergence, passes: number): void {
    this.convergence = convergence;
    this.#visitsLeft = passes * this.#design.count;
    [this.#margin, this.#checkFactor, this.#dual, this.#slack, this.#isSlow] = [
      Infinity,
      FIRST_CHECK,
      0,
      Infinity,
      false,
    ];
    this.#damping.reset();
    this.#momentum.reset();
  }

  /** Takes up again the rows that the last measurement found unsettled. */
  reactivate(): void {
    const design = this.#select();
    design.loops.reactivate(design.count, this.place, this.#margin);
    design.results.fill(0);
  }

  visit(from: number, to: number): void {
    const { loops, sum } = this.#select();
    this.#visitsLeft -= loops.visit(from, to, this.place, sum, this.#margin, this.#isSlow ? 1 : RELAXATION);
  }

  /** Returns whether the gap should now be measured. */
  *endPass(): Steps<boolean> {
    const { results, count } = this.#select();
    const { convergence } = this;
    const [slack, gain, worst, moved] = results;
    results.fill(0);
    convergence.iterations++;
    this.#visitsLeft -= 8 + count * PASS_CHARGE;
    this.#dual += gain;
    this.#margin = MARGIN_SHARE * worst;
    this.#isSlow ||= convergence.iterations > FIRST_FEW && slack > SLOW_FALL * this.#slack;
    this.#slack = slack;
    const goal = this.#checkFactor * convergence.limits.tolerance * this.#dual;
    const isDue = this.#isSpent || !(slack + this.#damping.mismatch > goal);
    if (isDue) this.#damping.setWeights();
    this.#damping.catchUp(moved);
    if (isDue) return true;
    if (this.#isSlow) {
      const { dual, read } = yield* this.#momentum.carry();
      this.#dual = dual;
      this.#visitsLeft -= read;
    }
    return false;
  }

  setResiduals(first: number, end: number): void {
    const { loops, weights } = this.#select();
    loops.setResiduals(first, end, weights);
  }

  /** Requires every row's residual. */
  measure(): void {
    const design = this.#select();
    const { loops, weights, sum, vectorBytes } = design;
    this.#visitsLeft -= design.count;
    this.#checkFactor = 1;
    this.convergence.measure(loops.squaredDistance(weights, sum, vectorBytes) / 2);
  }

  get #isSpent(): boolean {
    return this.#visitsLeft <= 0 || this.convergence.isExhausted;
  }

  #select(): Design {
    const design = this.#design;
    const { projections, projectionBytes, rank } = this.#directions;
    design.select(this.#machine);
    design.loops.bindDescent(this.#visitors, projections, projectionBytes, this.#damping.address, 8 * rank);
    return design;
  }
}
