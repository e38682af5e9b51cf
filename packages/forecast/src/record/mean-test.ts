import { studentCdf } from './student-cdf.js';

export interface MeanTest {
  mean: number;
  standardError: number;
  /** The chance of a mean this far above zero if the true mean were zero. 1 when the values cannot tell. */
  pValue: number;
}

/** Fewer leave a test with no power; more add cost and no accuracy. */
const FEWEST_TERMS = 2;
const MOST_TERMS = 120;
/** Each cosine's period spans at least twice this many overlaps, where overlap leaves the spectrum flat. */
const OVERLAPS_PER_TERM = 6;

/**
 * One-sided t test that the mean of a time series is above zero, when each value shares its period with the
 * `overlap - 1` that follow it and the variance wanders.
 *
 * The long-run variance is the mean square of the series' projections on the B slowest cosines. They are nearly
 * independent, so the statistic follows Student's t with B degrees of freedom, which keeps the level in short
 * series where Newey-West errors reject too often (Lazarus, Lewis, Stock and Watson, 2018; B = 0.4·n^⅔ is theirs).
 */
export function meanAboveZero(values: ArrayLike<number>, { overlap }: { overlap: number }): MeanTest {
  const count = values.length;
  let sum = 0;
  let varies = false;
  for (let i = 0; i < count; i++) {
    sum += values[i];
    varies ||= values[i] !== values[0];
  }
  const mean = count === 0 ? 0 : sum / count;

  const terms = Math.floor(
    Math.min(0.4 * count ** (2 / 3), count / (OVERLAPS_PER_TERM * overlap), MOST_TERMS),
  );
  if (terms < FEWEST_TERMS) return { mean, standardError: Infinity, pValue: 1 };
  // Rounding in the mean of equal values would leave a trace of variance, and so a p-value of zero.
  if (!varies) return { mean, standardError: 0, pValue: 1 };

  let squares = 0;
  for (let term = 1; term <= terms; term++) squares += cosineProjection(values, mean, term) ** 2;
  const standardError = Math.sqrt(squares / terms / count);
  return { mean, standardError, pValue: standardError > 0 ? studentCdf(-mean / standardError, terms) : 1 };
}

/** Turns a unit vector step by step, since a call to Math.cos for each value would be nearly all the time. */
function cosineProjection(values: ArrayLike<number>, mean: number, term: number): number {
  const step = (Math.PI * term) / values.length;
  const stepCos = Math.cos(step);
  const stepSin = Math.sin(step);
  let cos = Math.cos(step / 2);
  let sin = Math.sin(step / 2);
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    sum += cos * (values[i] - mean);
    const turned = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = turned;
  }
  return sum * Math.sqrt(2 / values.length);
}
