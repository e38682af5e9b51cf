import type * as optimize from '@golddigger/optimize';
import type { Fit } from './fits.js';

type Library = typeof optimize;
type Solver = (library: Library, fit: Fit) => { y: number; converged: boolean };

const sumOfSquares = (residuals: number[]): number => residuals.reduce((sum, r) => sum + r * r, 0);
const squares = (fit: Fit) => (p: number[]) => sumOfSquares(fit.residuals(p));

function gradient(fit: Fit, p: number[]): number[] {
  const [rows, residuals] = [fit.jacobian(p), fit.unchecked(p)];
  return p.map((_, i) => 2 * rows.reduce((sum, row, k) => sum + row[i] * residuals[k], 0));
}

const descent =
  (options: optimize.FindMinOptions, hasGradient = false): Solver =>
  ({ findMin }, fit) =>
    findMin(squares(fit), fit.start, {
      ...options,
      lower: fit.lower,
      gradient: hasGradient ? (p) => gradient(fit, p) : undefined,
    });

/** Every local solver of the first release. The other `findMax` functions share `findMax`'s change of sign. */
export const SOLVERS: Record<string, Solver> = {
  'levenberg-marquardt': (library, { residuals, start, lower }) =>
    library.solveLeastSquares(residuals, start, { lower }),
  'quasi-newton': (library, { residuals, start, lower }) =>
    library.solveLeastSquares(residuals, start, { lower, method: 'quasi-newton' }),
  'least squares with a Jacobian': (library, fit) =>
    library.solveLeastSquares(fit.residuals, fit.start, {
      lower: fit.lower,
      jacobian: fit.jacobian,
    }),
  bfgs: descent({}),
  lbfgs: descent({ method: 'lbfgs' }),
  cg: descent({ method: 'cg' }),
  newton: descent({ method: 'newton' }),
  'trust-region': descent({ method: 'trust-region' }),
  backtracking: descent({ lineSearch: 'backtracking' }),
  'bfgs with a gradient': descent({}, true),
  'newton with a gradient': descent({ method: 'newton' }, true),
  bobyqa: (library, fit) => library.findMinBobyqa(squares(fit), fit.start, { lower: fit.lower }),
  findMax(library, fit) {
    const result = library.findMax((p) => -squares(fit)(p), fit.start, { lower: fit.lower });
    return { ...result, y: -result.y };
  },
  'single variable'(library, fit) {
    const f = (value: number): number => squares(fit)(fit.truth.map((v, i) => (i === 1 ? value : v)));
    return library.findMinSingleVariable(f, fit.start[1], { lower: fit.lower?.[1] });
  },
};

export interface Run {
  /** Infinity unless it converged. */
  y: number;
  /** Of the residuals, and of their derivatives. */
  calls: number;
  /** Whether every call gave the same value. */
  isLevel: boolean;
  /** The farthest that each parameter was taken from its start. */
  farthest: number[];
}

export function runFit(library: Library, solver: Solver, fit: Fit): Run {
  const run = { y: Infinity, calls: 0, isLevel: true, farthest: fit.start.map(() => 0) };
  let first: number | undefined;
  const residuals = (p: number[]): number[] => {
    run.calls++;
    run.farthest = run.farthest.map((far, i) => Math.max(far, Math.abs(p[i] - fit.start[i])));
    const values = fit.residuals(p);
    run.isLevel &&= sumOfSquares(values) === (first ??= sumOfSquares(values));
    return values;
  };
  const jacobian = (p: number[]): number[][] => (run.calls++, fit.jacobian(p));
  try {
    const { y, converged } = solver(library, { ...fit, residuals, jacobian });
    return { ...run, y: converged ? y : Infinity };
  } catch (error) {
    if (error instanceof RangeError) return run;
    throw error;
  }
}
