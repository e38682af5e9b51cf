import { addScaled, dot, scaled } from '../algebra/vector.js';
import type { Point } from '../objective/problem.js';
import { restrict, type Directions } from './directions.js';

interface Pair {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

/** Limited-memory BFGS by the two-loop recursion (Nocedal, 1980). It keeps `2 * memory` vectors. */
export class Lbfgs implements Directions {
  readonly flatness = 0.9;
  /** Newest first. */
  private pairs: Pair[] = [];

  constructor(private readonly memory: number) {}

  propose({ gradient }: Point, free: number[]): Float64Array | undefined {
    const pairs = free.length === gradient.length ? this.pairs : this.pairsWithin(free);
    if (pairs.length === 0) return undefined;
    const rest = scaled(restrict(gradient, free), -1);
    const weights = pairs.map(({ step, change, curvature }) => {
      const weight = dot(step, rest) / curvature;
      addScaled(rest, -weight, change);
      return weight;
    });
    const direction = scaled(rest, pairs[0].curvature / dot(pairs[0].change, pairs[0].change));
    for (let k = pairs.length - 1; k >= 0; k--) {
      const { step, change, curvature } = pairs[k];
      addScaled(direction, weights[k] - dot(change, direction) / curvature, step);
    }
    return direction;
  }

  learn(step: Float64Array, change: Float64Array): void {
    const curvature = dot(step, change);
    if (curvature > 0) this.pairs = [{ step, change, curvature }, ...this.pairs.slice(0, this.memory - 1)];
  }

  forget(): void {
    this.pairs = [];
  }

  private pairsWithin(free: number[]): Pair[] {
    return this.pairs.flatMap((pair) => {
      const [step, change] = [restrict(pair.step, free), restrict(pair.change, free)];
      const curvature = dot(step, change);
      return curvature > 1e-8 * pair.curvature ? [{ step, change, curvature }] : [];
    });
  }
}
