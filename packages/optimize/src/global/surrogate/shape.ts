import type { Random } from '../random.js';

/** What a surrogate assumes of the function, for points within about 1 of the origin. Sizes are logarithms. */
export interface Shape {
  /** The distance over which the function varies. */
  length: number;
  /** From 0, detail at many scales, to 3, nearly a Gaussian kernel. */
  smoothness: number;
  /** The variance of whatever is too fine to model: true noise, steps, ripples. */
  noise: number;
  /** More noise far from the origin, which lets a fit serve its centre at the cost of its rim. */
  falloff: number;
  /** The weight of a round bowl about the origin. */
  bowl: number;
  /** The weight of a general quadratic. */
  quadratic?: number;
  /** The weight of a quadratic without cross terms, which takes far fewer points to learn. */
  diagonal?: number;
  /** Whether the rest of the function varies evenly in a descent's metric (0) or in the unit cube (1). */
  plainness?: number;
  /** The weight of a sum of functions of one variable each, and the distance over which those vary. */
  additive?: number;
  additiveLength?: number;
  /** The variance of fine detail that a repeat finds again, over `noise`, which is then true noise alone. */
  roughness?: number;
  /** A factor on each coordinate. */
  stretches?: number[];
}

type Trait = Exclude<keyof Shape, 'stretches'>;

/** Each trait's range, the size of a typical change, and a normal prior that matters while points are few. */
type Traits = Record<Trait, { low: number; high: number; step: number; mean: number; deviation: number }>;

export const TRAITS: Traits = {
  length: { low: -3, high: 4, step: 0.5, mean: 0, deviation: 1.2 },
  smoothness: { low: 0, high: 3, step: 1.5, mean: 1, deviation: 3 },
  noise: { low: -36, high: 2, step: 3, mean: -14, deviation: 12 },
  falloff: { low: -30, high: 6, step: 3, mean: -12, deviation: 12 },
  bowl: { low: -10, high: 25, step: 2, mean: 0, deviation: 6 },
  quadratic: { low: -6, high: 25, step: 2.5, mean: 0, deviation: 6 },
  diagonal: { low: -6, high: 25, step: 2.5, mean: 0, deviation: 6 },
  plainness: { low: 0, high: 1.2, step: 0.3, mean: 0.7, deviation: 0.6 },
  additive: { low: -6, high: 10, step: 1.5, mean: 0, deviation: 4 },
  additiveLength: { low: -4, high: 2, step: 0.5, mean: -0.7, deviation: 1.2 },
  roughness: { low: -10, high: 10, step: 1.5, mean: -3, deviation: 2 },
};
export const NOISY_TRAITS: Traits = {
  ...TRAITS,
  noise: { low: -30, high: 6, step: 1, mean: -3, deviation: 3 },
};
const STRETCH_DEVIATION = 0.6;

const COMMON = { length: 0, smoothness: 1, noise: -14, falloff: -12, bowl: 0 };

export function descentShape(): Shape {
  return { ...COMMON, quadratic: 0, diagonal: 0, plainness: 0.7 };
}

/** A shape that can learn that variables act separately, or that some matter more than others. */
export function surveyShape(dimension: number): Shape {
  return { ...COMMON, additive: 0, additiveLength: -0.7, stretches: new Array<number>(dimension).fill(0) };
}

export function noisyShape(dimension: number): Shape {
  return { ...surveyShape(dimension), noise: NOISY_TRAITS.noise.mean, roughness: TRAITS.roughness.mean };
}

/** A copy with a random change to a trait or two. */
export function varyShape(shape: Shape, table: Traits, random: Random): Shape {
  if (shape.stretches && random.uniform() < 0.3) {
    const share = 1.5 / shape.stretches.length;
    const change = (): number => (random.uniform() < share ? 0.5 * random.bell() : 0);
    return { ...shape, stretches: shape.stretches.map((stretch) => stretch + change()) };
  }
  const changed = { ...shape };
  const traits = traitsOf(shape);
  const chosen = new Set([traits[random.index(traits.length)]]);
  if (random.uniform() < 0.4) chosen.add('length');
  for (const trait of chosen) {
    const { low, high, step } = table[trait];
    // The likelihood is flat wherever a term is negligible, and only a leap gets out of there.
    const leaps = trait !== 'length' && random.uniform() < 0.3;
    const value = leaps ? random.between(low, high) : (shape[trait] ?? 0) + step * random.bell();
    changed[trait] = Math.min(Math.max(value, low), high);
  }
  return changed;
}

export function logPrior(shape: Shape, table: Traits): number {
  let squares = 0;
  for (const trait of traitsOf(shape))
    squares += (((shape[trait] ?? 0) - table[trait].mean) / table[trait].deviation) ** 2;
  for (const stretch of shape.stretches ?? []) squares += (stretch / STRETCH_DEVIATION) ** 2;
  return -squares / 2;
}

function traitsOf(shape: Shape): Trait[] {
  return (Object.keys(TRAITS) as Trait[]).filter((trait) => trait in shape);
}
