import { describe, expect, it } from 'vitest';
import { breach, list } from './programs.fixture.js';
import { solveQp } from './solve-qp.js';

const N = 150;
const NONE = { rows: [], values: [] };

function largeProgram() {
  const hessian = list(N, (i) => list(N, (j) => 0.5 ** Math.abs(i - j)));
  const rows = list(2, (i) => list(N, (j) => (j % 3 === i ? (j % 2 ? 2 : -0.5) : 0)));
  const [lower, upper] = [list(N, () => 0), list(N, () => 1)];
  const options = { lower, upper, equalities: { rows, values: [9, -3] }, inequalities: NONE };
  return { hessian, gradient: list(N, (j) => 2 * Math.sin(j * j)), options };
}

describe('solveQp on a large program with separate equalities', () => {
  it('proves its minimum by its multipliers', () => {
    const program = largeProgram();
    const result = solveQp(program.hessian, program.gradient, program.options);
    expect(result.reason).toBe('optimal');
    expect(breach(program, result)).toBeLessThan(1e-12);
  });

  it('sees negative curvature between variables that never leave their bounds', () => {
    const { hessian, gradient, options } = largeProgram();
    hessian[2][5] = hessian[5][2] = -1000;
    gradient[2] = gradient[5] = 100;
    expect(solveQp(hessian, gradient, options).reason).toBe('indefinite-hessian');
  });
});
