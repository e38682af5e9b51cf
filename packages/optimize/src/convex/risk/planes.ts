import { addScaled, dot, subtract } from '../../core/algebra/vector.js';
import { RowHessian } from '../../quadratic/hessian.js';
import { improve } from '../../quadratic/minimize.js';
import { nonnegative, type Program } from '../../quadratic/program.js';
import { isFree, penaltyAt, responseTo, type Regularizer } from './regularizer.js';

interface Plane {
  slope: Float64Array;
  offset: number;
  weight: number;
  /** For how many rounds its weight has been 0. */
  idle: number;
  /** The products of its slope with those of the planes up to itself, over the free variables. */
  products: number[];
}

const [MOST_PLANES, MOST_IDLE] = [300, 20];

/**
 * Planes that lie below a convex risk. So does any weighted mean of them, whose minimum with the regularizer has a closed
 * form and is a lower bound on the whole problem. The best weights maximize that bound.
 */
export class Planes {
  private planes: Plane[] = [];
  /** 1 for the variables that are free, and so respond to the weights. */
  private readonly free: Float64Array;

  constructor(private readonly regularizer: Regularizer) {
    this.free = regularizer.prior.map(() => 1);
  }

  add(slope: Float64Array, offset: number): void {
    const keep = (plane: Plane): boolean => plane.idle <= (this.planes.length < MOST_PLANES ? MOST_IDLE : 0);
    const kept = this.planes.map(keep);
    this.planes = this.planes.filter(keep);
    if (kept.includes(false))
      for (const plane of this.planes) plane.products = plane.products.filter((_, k) => kept[k]);
    if (this.planes.length >= MOST_PLANES) {
      const mean = this.mean(this.planes.map(({ weight }) => weight));
      this.planes = [];
      this.add(mean.slope, mean.offset);
    }
    const masked = slope.map((entry, j) => entry * this.free[j]);
    const products = [...this.planes.map((plane) => dot(plane.slope, masked)), dot(slope, masked)];
    this.planes.push({ slope, offset, weight: Number(this.planes.length === 0), idle: 0, products });
  }

  /** Improves the weights by Newton steps, each a quadratic program on the simplex, and gives their bound and its x. */
  minimize(): { x: Float64Array; bound: number } {
    const { planes, regularizer } = this;

    let weights = Float64Array.from(planes, ({ weight }) => weight);
    let mean = this.mean(weights);
    let x = responseTo(regularizer, mean.slope);
    for (let round = 0; round < 5 && (this.setFree(x) || round === 0); round++) {
      const aim = improve(this.modelAt(x, weights), weights);
      const share = this.bestShare(mean, this.mean(aim));
      const mixed = weights.map((weight, a) => (1 - share) * weight + share * aim[a]);
      const total = mixed.reduce((sum, weight) => sum + weight);
      weights = mixed.map((weight) => weight / total);
      mean = this.mean(weights);
      x = responseTo(regularizer, mean.slope);
    }
    planes.forEach((plane, a) =>
      Object.assign(plane, { weight: weights[a], idle: weights[a] > 0 ? 0 : plane.idle + 1 }),
    );
    return { x, bound: penaltyAt(regularizer, x) + dot(mean.slope, x) + mean.offset };
  }

  /** The negated bound as a quadratic in the weights, exact for as long as the same variables are free. */
  private modelAt(x: Float64Array, weights: Float64Array): Program<RowHessian> {
    const { planes } = this;
    const rows = planes.map(({ products }, a) =>
      weights.map((_, b) => (b <= a ? products[b] : planes[b].products[a])),
    );
    const gradient = weights.map(
      (_, a) => -planes[a].offset - dot(planes[a].slope, x) - dot(rows[a], weights),
    );
    return { hessian: new RowHessian(rows), gradient, ...nonnegative(weights.length, 1) };
  }

  private mean(weights: ArrayLike<number>): Pick<Plane, 'slope' | 'offset'> {
    const mean = { slope: new Float64Array(this.free.length), offset: 0 };
    this.planes.forEach(({ slope, offset }, a) => {
      if (weights[a] > 0) addScaled(mean.slope, weights[a], slope);
      mean.offset += weights[a] * offset;
    });
    return mean;
  }

  /** How far from one mean plane towards another the bound is greatest. It is concave, so its slope can be bisected. */
  private bestShare(from: Pick<Plane, 'slope' | 'offset'>, to: typeof from): number {
    const change = subtract(to.slope, from.slope);
    const at = (share: number): Float64Array =>
      responseTo(this.regularizer, addScaled(from.slope.slice(), share, change));
    let [low, high] = [0, 1];
    for (let count = 0; count < 60 && high - low > high / 100; count++) {
      const share = count === 0 ? 1 : (low + high) / 2;
      if (to.offset - from.offset + dot(change, at(share)) >= 0) low = share;
      else high = share;
    }
    return high;
  }

  /** Brings the products up to date with the variables that are free at x, and returns whether any had changed. */
  private setFree(x: Float64Array): boolean {
    let changed = false;
    for (let j = 0; j < x.length; j++) {
      const sign = Number(isFree(this.regularizer, x[j], j)) - this.free[j];
      if (sign === 0) continue;
      changed = true;
      this.free[j] += sign;
      const column = this.planes.map(({ slope }) => slope[j]);
      this.planes.forEach(({ products }, a) => {
        for (let b = 0; b <= a; b++) products[b] += sign * column[a] * column[b];
      });
    }
    return changed;
  }
}
