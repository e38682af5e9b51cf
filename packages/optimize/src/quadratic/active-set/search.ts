import { addScaled, allFinite, dot, maxAbs } from '../../core/algebra/vector.js';
import type { Claim } from '../verdict.js';
import { ROUNDING, type Iterate } from './iterate.js';
import { firstBlock, speedsOf, type Block } from './ratio-test.js';
import { ReducedHessian } from './reduced-hessian.js';

// The reduced-gradient method of Murtagh and Saunders (1978), which on a linear program is the simplex method. While any
// constraint is violated, the cost is the total violation; after that it is the objective. Newton steps minimize it in the
// superbasic quantities, and one that meets a limit holds it. At the minimum of a face, the steepest edge is set free.

/** The cost's slope in each variable, and in each column of the tableau with the size of that one's terms. */
type Prices = Record<'slopes' | 'sums' | 'sizes', Float64Array>;

export class Search {
  private readonly face: ReducedHessian;
  private readonly variables: number[];
  /** Quantities whose edges proved not to lead down from here. */
  private readonly rejected = new Set<number>();
  private violated: number[] = [];
  /** Whether the superbasic quantities are to be chosen and factored anew. */
  private stale = true;
  /** Since the face last changed. */
  private newtonSteps = 0;
  /** The share of its terms below which a slope counts as zero. It grows if rounding error proves larger. */
  private tolerance = ROUNDING / 10;
  /** Since the iterate was last refreshed. */
  private steps = 0;

  constructor(private readonly iterate: Iterate) {
    this.face = new ReducedHessian(iterate.n);
    this.variables = [...iterate.slopes.keys()];
  }

  /** Goes on from where it is, with the limits so perturbed. The claim is in scaled units. */
  run(perturbation: number): Claim {
    const { iterate, face } = this;
    const { n, tableau, values } = iterate;
    const x = values.subarray(0, n);
    if (tableau.pivots > 20) this.refresh(true);
    iterate.perturb(perturbation);
    this.rejected.clear();
    this.refresh();
    this.newtonSteps = 0;
    for (let count = 0; count < 1000 + 30 * values.length; count++) {
      if (tableau.pivots > 100 + 2 * tableau.lines.size) this.refresh(true);
      else if (this.steps >= 50) this.refresh();
      this.violated = [];
      for (let k = 0; k < values.length; k++) if (iterate.violation(k) !== 0) this.violated.push(k);
      if (this.violated.length > 0) this.clearFace();
      const prices = this.price();
      if (!allFinite(prices.sizes) || !allFinite(x)) return { x: x.slice(), reason: 'not-finite' };

      const unsettled =
        this.newtonSteps < 4 &&
        face.members.some(
          (k) =>
            this.excessSlope(
              prices,
              k,
              this.steps + this.newtonSteps === 0 ? Number.EPSILON : this.tolerance,
            ) > 0,
        );
      const entering = unsettled ? -1 : this.steepestEdge(prices);
      if (!unsettled && entering < 0) {
        if (this.steps > 0) this.refresh();
        else if (this.violated.length === 0)
          return { x: x.slice(), reason: 'optimal', multipliers: this.multipliers(prices) };
        else if (!this.relax(prices))
          return { x: x.slice(), reason: 'infeasible', multipliers: this.multipliers(prices) };
      } else if (this.stale && this.violated.length === 0) this.factorFace();
      else {
        const ray = this.step(prices, entering);
        if (ray) return { x: x.slice(), reason: 'unbounded', ray };
      }
    }
    return { x: x.slice(), reason: 'max-iterations' };
  }

  private refresh(refactor = false): void {
    const { tableau } = this.iterate;
    if (refactor) this.iterate.refactor();
    if (this.face.members.some((k) => tableau.columnOf[k] < 0)) this.clearFace();
    this.iterate.refresh();
    this.steps = 0;
  }

  private clearFace(): void {
    [this.face.members.length, this.stale] = [0, true];
  }

  private price(): Prices {
    const { iterate } = this;
    let { slopes, slopeSizes } = iterate;
    if (this.violated.length > 0) [slopes, slopeSizes] = [slopes.map(() => 0), slopes.map(() => 0)];
    for (const k of this.violated) {
      const { indices, entries } = iterate.tableau.rowOf(k);
      for (let at = 0, sign = iterate.violation(k); at < indices.length; at++) {
        slopes[indices[at]] += sign * entries[at];
        slopeSizes[indices[at]] += Math.abs(entries[at]);
      }
    }
    const { sums, sizes } = iterate.tableau.reduce(this.variables, slopes, slopeSizes);
    for (let c = 0; this.violated.length === 0 && c < sizes.length; c++) sizes[c] += 4 * iterate.typicalSlope;
    return { slopes, sums, sizes };
  }

  /** By how much the slope in a nonbasic quantity exceeds its rounding error. */
  private excessSlope({ sums, sizes }: Prices, k: number, tolerance = this.tolerance): number {
    const column = this.iterate.tableau.columnOf[k];
    return Math.abs(sums[column]) - tolerance * sizes[column];
  }

  /** The held quantity whose edge leads down most steeply, or -1. */
  private steepestEdge(prices: Prices): number {
    const { tableau, values, lower, upper } = this.iterate;
    const columns: number[] = [];
    const free = new Set(this.face.members);
    tableau.nonbasic.forEach((k, column) => {
      const canMove = prices.sums[column] > 0 ? values[k] > lower[k] : values[k] < upper[k];
      if (canMove && this.excessSlope(prices, k) > 0 && !free.has(k) && !this.rejected.has(k))
        columns.push(column);
    });
    const merits = tableau
      .edgeLengths(columns)
      .map((length, at) => Math.abs(prices.sums[columns[at]]) / length);
    return columns.length === 0 ? -1 : tableau.nonbasic[columns[merits.indexOf(maxAbs(merits))]];
  }

  /** Frees every nonbasic quantity that is off its limits, as far as the reduced Hessian stays well conditioned. */
  private factorFace(): void {
    this.clearFace();
    for (const k of this.iterate.tableau.nonbasic)
      if (this.iterate.isInside(k) && !this.free(k)) this.face.members.pop();
    [this.stale, this.newtonSteps] = [false, 0];
  }

  /** Makes a quantity superbasic. Returns whether it brings clear curvature of its own. */
  private free(k: number): boolean {
    const { iterate, face } = this;
    if (this.violated.length > 0) return face.add(k, new Float64Array(0), 0) > 0;
    const edge = iterate.tableau.expand([k], [1]);
    const curved = iterate.curve(edge);
    const products = iterate.tableau.contract(face.members, curved);
    return (
      face.add(k, products, dot(edge, curved)) > 1e-8 * iterate.curvatureSize(edge) + 1e-12 * dot(edge, edge)
    );
  }

  /** A Newton step or, with a quantity `entering`, one that keeps the others at their minimum. Returns it if it has no end. */
  private step(prices: Prices, entering: number): Float64Array | undefined {
    const { iterate, face } = this;
    const { tableau, values } = iterate;
    const { members } = face;
    if (entering >= 0) this.free(entering);
    const last = members.length - 1;
    const [downhill, amounts] = [new Float64Array(last + 1), new Float64Array(last + 1)];
    members.forEach((k, at) => (downhill[at] = -prices.sums[tableau.columnOf[k]]));
    if (entering >= 0) face.solve(amounts.fill(Math.sign(downhill[last]), last), last);
    else amounts.set(face.solve(face.solveTransposed(downhill.slice())));

    const direction = tableau.expand(members, amounts);
    const curved = iterate.curve(direction);
    const curvature = this.violated.length > 0 ? 0 : dot(direction, curved);
    const speeds = speedsOf(iterate, direction);
    members.forEach((k, at) => (speeds[k] = amounts[at]));
    const isFlat =
      curvature <=
        Math.max(8 * Number.EPSILON, tableau.cancellation / 1e5) * iterate.curvatureSize(direction) ||
      iterate.curvatureSize(speeds) === 0;
    const fall = dot(downhill, amounts);
    const error = members.reduce(
      (sum, k, at) => sum + Math.abs(amounts[at]) * prices.sizes[tableau.columnOf[k]],
      0,
    );
    if (entering >= 0) face.setLastCurvature(curvature);
    const best = isFlat ? Infinity : fall / curvature;

    const falls = fall > (isFlat ? this.tolerance * error : 0);
    const block = falls ? this.findBlock(speeds, fall, best) : undefined;
    const distance = block?.distance ?? best;
    // A fall that is hardly above rounding error is no reason to go far.
    if (
      !falls ||
      (isFlat && distance * maxAbs(direction) > 1e6 && fall < 100 * this.tolerance * error) ||
      (distance === Infinity && this.violated.length > 0)
    ) {
      if (entering >= 0) this.rejected.add(members.pop() as number);
      else if (this.newtonSteps++ > 0) this.distrustFace();
      return undefined;
    }
    if (distance === Infinity) return speeds.subarray(0, iterate.n);

    if (entering >= 0 && block?.quantity !== entering) iterate.widen(entering);
    addScaled(values, distance, speeds);
    addScaled(iterate.slopes, distance, curved);
    this.steps++;
    this.rejected.clear();
    this.newtonSteps = block || entering >= 0 ? 0 : this.newtonSteps + 1;
    if (block) this.hold(block);
    else if (this.newtonSteps === 4) this.distrustFace();
    return undefined;
  }

  /** Newton steps have failed, so the factor has drifted or the slopes are noisier than was thought. */
  private distrustFace(): void {
    this.clearFace();
    this.tolerance *= 2;
  }

  /** The limit that ends a step before `best`, with the line of its quantity if that is basic. */
  private findBlock(speeds: Float64Array, fall: number, best: number): Block | undefined {
    const { tableau } = this.iterate;
    for (;;) {
      const block = firstBlock(this.iterate, speeds, fall);
      if (!block || block.distance > best) return undefined;
      if (tableau.columnOf[block.quantity] >= 0) return block;
      const line = tableau.lineOf(block.quantity);
      if (this.face.members.some((k) => line[tableau.columnOf[k]] !== 0)) return { ...block, line };
      speeds[block.quantity] = 0;
    }
  }

  /** Holds a quantity at its limit. A basic one takes the column of the superbasic with the largest pivot. */
  private hold({ quantity, limit, line }: Block): void {
    const { face } = this;
    const { tableau, values } = this.iterate;
    values[quantity] = limit;
    if (!line) return face.remove(face.members.indexOf(quantity));
    const entries = Float64Array.from(face.members, (k) => line[tableau.columnOf[k]]);
    const at = entries.map(Math.abs).indexOf(maxAbs(entries));
    tableau.pivot(quantity, line, tableau.columnOf[face.members[at]]);
    face.remove(
      at,
      entries.map((entry) => -entry / entries[at]),
    );
  }

  /** Widens the limits that contradict each other, if they do so only by their rounding error. Returns whether it did. */
  private relax({ sums }: Prices): boolean {
    const { tableau, values, lower, upper, allowed } = this.iterate;
    const involved = [...this.violated, ...tableau.nonbasic.filter((_, column) => sums[column] !== 0)];
    const weightOf = (k: number): number =>
      tableau.columnOf[k] < 0 ? 1 : Math.abs(sums[tableau.columnOf[k]]);
    const excess = this.violated.reduce(
      (sum, k) => sum + Math.max(values[k] - upper[k], lower[k] - values[k]),
      0,
    );
    if (excess > 4 * involved.reduce((sum, k) => sum + weightOf(k) * allowed[k], 0)) return false;
    for (const k of involved) [lower[k], upper[k]] = [lower[k] - 2 * allowed[k], upper[k] + 2 * allowed[k]];
    this.rejected.clear();
    return true;
  }

  /** The weights on the rows that cancel the cost's slopes in the basic variables, by iterative refinement. */
  private multipliers({ slopes }: Prices): Float64Array {
    const { n, tableau, lower } = this.iterate;
    const [multipliers, residual] = [new Float64Array(tableau.rows.length), slopes.slice()];
    const held = [...tableau.nonbasic].filter((k) => k >= n && !this.iterate.isInside(k));
    for (let pass = 0; pass < 2; pass++)
      tableau.contract(held, residual).forEach((slope, at) => {
        const { indices, entries } = tableau.rowOf(held[at]);
        multipliers[held[at] - n] -= slope;
        indices.forEach((j, place) => (residual[j] -= slope * entries[place]));
      });
    for (const k of this.violated) if (k >= n) multipliers[k - n] = this.iterate.violation(k);
    return multipliers.map((weight, i) => (lower[n + i] > -Infinity ? weight : Math.max(weight, 0)));
  }
}
