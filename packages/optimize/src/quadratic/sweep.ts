import { moveVariable, type Iterate, type Program } from './program.js';

export type Sweep = 'moved' | 'optimal' | 'unbounded';

/** Minimizes along each variable in turn. If none has cause to move, the optimality conditions hold. */
export function sweepVariables(program: Program, iterate: Iterate): Sweep {
  const { x, slopes, noise } = iterate;
  const { lower, upper } = program.box;
  let result: Sweep = 'optimal';
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(slopes[i]) <= noise[i]) continue;
    const curvature = Math.max(program.hessian[i * x.length + i], 0);
    const to = Math.min(Math.max(x[i] - slopes[i] / curvature, lower[i]), upper[i]);
    if (!Number.isFinite(to)) return 'unbounded';
    if (to !== x[i]) result = 'moved';
    moveVariable(program, iterate, i, to);
  }
  return result;
}

/**
 * As `sweepVariables` when the sum is fixed: shifts weight from one variable to another, as in sequential minimal
 * optimization. The taker has the lowest slope, and the giver promises the most gain (Fan, Chen and Lin, 2005).
 */
export function sweepPairs(program: Program, iterate: Iterate): Sweep {
  const { x, slopes, noise } = iterate;
  const { hessian, box } = program;
  const n = x.length;
  for (let count = 0; count < n; count++) {
    let taker = 0;
    for (let i = 1; i < n; i++) if (slopes[i] < slopes[taker]) taker = i;
    let [giver, amount, largestGain] = [-1, 0, 0];
    for (let i = 0; i < n; i++) {
      const gap = slopes[i] - slopes[taker];
      if (x[i] === box.lower[i] || gap <= noise[i] + noise[taker]) continue;
      const curvature = hessian[i * n + i] + hessian[taker * n + taker] - 2 * hessian[taker * n + i];
      const shifted = Math.min(gap / Math.max(curvature, 0), x[i] - box.lower[i]);
      const gain = shifted * (gap - (curvature * shifted) / 2);
      if (gain >= largestGain) [giver, amount, largestGain] = [i, shifted, gain];
    }
    if (giver < 0) return count === 0 ? 'optimal' : 'moved';
    moveVariable(program, iterate, giver, Math.max(x[giver] - amount, box.lower[giver]));
    moveVariable(program, iterate, taker, x[taker] + amount);
  }
  return 'moved';
}
