import {
  findMin,
  findMinBobyqa,
  solveLeastSquares,
  type FindMinOptions,
  type LocalOptimum,
} from '@golddigger/optimize';
import { interpreter, type Programs } from './program.js';
import { settingsFor, type Method } from './settings.js';
import { Counter, type Mark } from './tally.js';

/** Runs one of our methods, counting its calls from outside as the peer counts dlib's. */
export function runOurs(
  method: Method,
  start: number[],
  programs: Programs,
): { marks: Mark[]; result: LocalOptimum } {
  const [values, derivatives] = [new Counter(), new Counter()];
  const marks: Mark[] = [];
  const mark = (y: number): number =>
    marks.push({ y, calls: values.count, gradientCalls: derivatives.count });
  const sumOfSquares = (residuals: number[]): number => residuals.reduce((sum, r) => sum + r * r, 0);
  const rows = (flat: number[]): number[][] =>
    Array.from({ length: flat.length / start.length }, (_, i) =>
      flat.slice(i * start.length, (i + 1) * start.length),
    );
  const [residualsAt, jacobianAt, gradientAt, hessianAt] = [
    programs.residuals,
    programs.jacobian,
    programs.gradient,
    programs.hessian,
  ].map(interpreter);

  function residuals(x: number[]): number[] {
    values.add(x);
    const result = residualsAt(x);
    const y = sumOfSquares(result);
    if (y < (marks.at(-1)?.y ?? Infinity)) mark(y);
    return result;
  }
  const counted = (derivative: (x: number[]) => number[]) => (x: number[]) => {
    derivatives.add(x);
    return derivative(x);
  };
  const f = (x: number[]): number => sumOfSquares(residuals(x));

  function solve(): LocalOptimum {
    const { maxCalls, bound, initialRadius, finalRadius } = settingsFor(start);
    const box = { lower: -bound, upper: bound };
    if (method === 'bobyqa') return findMinBobyqa(f, start, { ...box, initialRadius, finalRadius, maxCalls });

    if (method === 'levenberg-marquardt' || method === 'quasi-newton')
      return solveLeastSquares(residuals, start, {
        method,
        jacobian: (x) => rows(counted(jacobianAt)(x)),
        maxCalls,
      });
    return findMin(f, start, {
      method: method.replace(/-numerical|-backtracking/, '') as FindMinOptions['method'],
      gradient: method.endsWith('-numerical') ? undefined : counted(gradientAt),
      hessian: (x) => rows(hessianAt(x)),
      ...(method.endsWith('-backtracking') ? { lineSearch: 'backtracking', ...box } : {}),
      maxCalls,
    });
  }

  const result = solve();
  // We are judged on the answer returned; dlib, more kindly, on the lowest value it saw.
  mark(result.y);
  return { marks, result };
}
