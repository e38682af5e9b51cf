// The build bundles this one file with its import, so that users do not install @stdlib's 200 packages.
import cdf from '@stdlib/stats-base-dists-t-cdf';

/** The probability that Student's t with these degrees of freedom is at most `t`. */
export function studentCdf(t: number, degreesOfFreedom: number): number {
  return cdf(t, degreesOfFreedom);
}
