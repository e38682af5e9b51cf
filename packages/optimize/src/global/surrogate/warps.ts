/** Values after an increasing transformation, counted from the first, which is left out. */
export interface Warped {
  values: Float64Array;
  /** The log of the transformation's Jacobian, which makes the likelihoods of different warps comparable. */
  logJacobian: number;
  /** The change in the function that a unit of `values` stands for, at the first point. */
  unit: number;
  /** The function's own value for a warped one. */
  invert(warped: number): number;
}

/**
 * The transformations among which a fit chooses: none; logarithms and roots, which tame steep walls and outliers;
 * squares, which turn the tip of a cone into a bowl; and logarithms of the depth below the highest value, which do
 * the same for a well in a plateau. Noisy values get only the mild ones, since the others would magnify luck.
 * Empty if all values are equal.
 */
export function warpsOf(values: readonly number[], noisy = false): Warped[] {
  // Halving keeps the widest range from overflowing.
  const least = Math.min(...values) / 2;
  const range = Math.max(...values) / 2 - least;
  if (!(range > 0)) return [];
  const heights = values.map((value) => (value / 2 - least) / range);
  const valueAt = (height: number): number => 2 * (least + range * height);
  const raised = heights.filter((height) => height > 0).sort((a, b) => a - b);
  const quantile = (share: number): number => Math.max(raised[Math.floor(share * raised.length)], 1e-200);

  const warp = (power: number, offset: number): Warped => {
    const transform = (u: number): number => (power === 0 ? Math.log(u) : u ** power / power);
    const first = heights[0] + offset;
    const origin = transform(first);
    const warped = new Float64Array(heights.length - 1);
    let logJacobian = 0;
    for (let i = 1; i < heights.length; i++) {
      warped[i - 1] = transform(heights[i] + offset) - origin;
      if (power !== 1) logJacobian += (power - 1) * Math.log(heights[i] + offset);
    }
    const untransform = (w: number): number =>
      power === 0 ? Math.exp(w) : power === 1 ? w : Math.max(power * w, 0) ** (1 / power);
    const invert = (w: number): number => valueAt(untransform(origin + w) - offset);
    return { values: warped, logJacobian, unit: 2 * range * first ** (1 - power), invert };
  };
  const fromAbove = (offset: number): Warped => {
    const first = 1 - heights[0] + offset;
    const logs = Float64Array.from(heights.slice(1), (height) => Math.log(1 - height + offset));
    const logJacobian = -logs.reduce((sum, log) => sum + log);
    const invert = (w: number): number => valueAt(1 + offset - first * Math.exp(-w));
    return { values: logs.map((log) => Math.log(first) - log), logJacobian, unit: 2 * range * first, invert };
  };
  if (values.length < 5) return [warp(1, 0)];
  const [low, median] = [quantile(0.1), quantile(0.5)];
  if (noisy) return [warp(1, 0), warp(0, median), warp(0.5, median), fromAbove(0.5)];
  return [
    warp(1, 0),
    warp(0, low),
    warp(0, median),
    warp(0.5, median),
    warp(2, low / 2),
    warp(2, median),
    ...[0.01, 0.1, 0.5].map(fromAbove),
  ];
}
