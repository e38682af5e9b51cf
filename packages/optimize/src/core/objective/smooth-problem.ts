import type { Symmetric } from '../algebra/symmetric.js';
import { scaled, type Vector } from '../algebra/vector.js';
import { readSymmetric } from '../input/matrix.js';
import { readNumbers } from '../input/numbers.js';
import { synchronous } from './calls.js';
import { Differences } from './differences.js';
import type { Point, Problem } from './problem.js';
import type { Setting } from './setting.js';

export interface Derivatives {
  /** The first derivatives at x. Default: central differences, at two calls per variable. */
  gradient?: (x: number[]) => Vector;
  /** The rows of second derivatives at x, for `newton` and `trust-region`. Default: differences of the gradient. */
  hessian?: (x: number[]) => readonly Vector[];
  /** The step of numerical derivatives, relative to each variable or to its measured scale. Default: 1e-6. */
  differenceStep?: number;
}

export interface SmoothProblem extends Problem {
  differences: Differences;
}

/** The problem of minimizing `value`, which is `sign * f`, with differences for the derivatives not given. */
export function smoothProblem(
  value: (x: Float64Array) => number,
  { gradient, hessian, differenceStep = 1e-6 }: Derivatives,
  { sign, start, box, calls }: Setting & { sign: number },
): SmoothProblem {
  const n = start.length;
  const callGradient = gradient === undefined ? undefined : synchronous('gradient', gradient);
  const callHessian = hessian === undefined ? undefined : synchronous('hessian', hessian);
  const givenGradient =
    callGradient && ((x: Float64Array) => scaled(readNumbers('gradient(x)', callGradient(x), n), sign));
  const fine = new Differences(start, box, differenceStep);

  function estimateHessian({ x, y, gradient }: Point): Symmetric {
    if (givenGradient) return symmetrize(fine.columns(givenGradient, x, gradient));
    // Differencing twice divides the rounding error by the step twice, which calls for a wider step.
    const widening = differenceStep ** (-1 / 3);
    const slopes = (probe: Float64Array): Float64Array => fine.gradient(value, probe, value(probe), widening);
    return symmetrize(fine.columns(slopes, x, fine.gradient(value, x, y, widening), widening));
  }

  return {
    box,
    calls,
    value,
    differences: fine,
    gradient: givenGradient ?? ((x, y) => fine.gradient(value, x, y)),
    hessian: callHessian
      ? ({ x }) => scaled(readSymmetric('hessian(x)', callHessian(x), n), sign)
      : estimateHessian,
    given: { gradient: gradient !== undefined, hessian: hessian !== undefined },
  };
}

function symmetrize(columns: Float64Array[]): Symmetric {
  const n = columns.length;
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) matrix[i * n + j] = (columns[i][j] + columns[j][i]) / 2;
  return matrix;
}
