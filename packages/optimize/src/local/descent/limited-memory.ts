import { addScaled, dot, scaled } from '../../core/algebra/vector.js';
import type { Point } from '../../core/objective/problem.js';
import { restrict, type Directions, type Pair } from './directions.js';

/** Limited-memory BFGS (Liu and Nocedal, 1989). It keeps `2 * memory` vectors. */
export class Lbfgs implements Directions {
  readonly flatness = 0.9;
  /** Newest first. */
  private pairs: Pair[] = [];

  constructor(private readonly memory: number) {}

  propose({ gradient }: Point, free: number[]): Float64Array | undefined {
    return twoLoopStep(restrict(gradient, free), pairsWithin(this.pairs, free), 0);
  }

  learn(pair: Pair): void {
    this.pairs = [pair, ...this.pairs.slice(0, this.memory - 1)];
  }
}

/**
 * Nonlinear conjugate gradients with Beale's restarts, in the form of Shanno (1978): two BFGS updates of a scaled
 * identity, by the step at the last restart and by the latest step. After exact line searches these are the
 * classical conjugate directions. After inexact ones they still lead downhill, which those need not.
 */
export class ConjugateGradient implements Directions {
  readonly flatness = 0.1;
  private latest?: Pair;
  private restart?: Pair;
  private sinceRestart = 0;

  propose({ gradient }: Point, free: number[]): Float64Array | undefined {
    const { latest } = this;
    if (!latest) return undefined;
    const slopes = restrict(gradient, free);
    // On a quadratic, successive gradients are orthogonal. Restart once they are far from it (Powell, 1977).
    const overlap = Math.abs(1 - dot(slopes, latest.change) / dot(slopes, slopes));
    if (!this.restart || overlap >= 0.2 || ++this.sinceRestart >= free.length) {
      this.restart = latest;
      this.sinceRestart = 0;
    }
    const pairs = pairsWithin(this.restart === latest ? [latest] : [latest, this.restart], free);
    return twoLoopStep(slopes, pairs, -1);
  }

  learn(pair: Pair): void {
    this.latest = pair;
  }
}

/** The pairs as the free variables see them, without any that keep no curvature there. */
function pairsWithin(pairs: Pair[], free: number[]): Pair[] {
  return pairs.flatMap((pair) => {
    if (free.length === pair.step.length) return [pair];
    const [step, change] = [restrict(pair.step, free), restrict(pair.change, free)];
    const curvature = dot(step, change);
    return curvature > 1e-8 * pair.curvature ? [{ step, change, curvature }] : [];
  });
}

/**
 * The quasi-Newton step after a BFGS update by each of `pairs`, newest first, of an identity that is scaled to
 * fit the pair at `scaleBy`. The two-loop recursion (Nocedal, 1980) finds it without forming a matrix.
 */
function twoLoopStep(gradient: Float64Array, pairs: Pair[], scaleBy: 0 | -1): Float64Array | undefined {
  const scaling = pairs.at(scaleBy);
  if (!scaling) return undefined;
  const rest = scaled(gradient, -1);
  const weights = pairs.map(({ step, change, curvature }) => {
    const weight = dot(step, rest) / curvature;
    addScaled(rest, -weight, change);
    return weight;
  });
  const direction = scaled(rest, scaling.curvature / dot(scaling.change, scaling.change));
  for (let k = pairs.length - 1; k >= 0; k--) {
    const { step, change, curvature } = pairs[k];
    addScaled(direction, weights[k] - dot(change, direction) / curvature, step);
  }
  return direction;
}
