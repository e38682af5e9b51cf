import { describe, expect, it } from 'vitest';
import { breach, bruteForce, inOtherUnits, list, randomProgram } from './programs.fixture.js';
import { solveQp } from './solve-qp.js';

const solve = ({ hessian, gradient, options }) => solveQp(hessian, gradient, options);
const seeds = (count) => list(count, (i) => i + 1);
const diagonal = (...entries) => entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
const near = (...values) => values.map((value) => expect.closeTo(value, 10));

describe('solveQp', () => {
  it('equals the best over every face, and is infeasible exactly when no face has a point', () => {
    const reasons = seeds(60).map((seed) => {
      const program = randomProgram(seed, { size: 3, feasible: seed % 3 > 0, boxed: true });
      const [{ y, reason }, least] = [solve(program), bruteForce(program)];
      expect(reason, `seed ${seed}`).toBe(least === Infinity ? 'infeasible' : 'optimal');
      if (least < Infinity) expect(y).toBeCloseTo(least, 7);
      return reason;
    });
    expect(new Set(reasons).size).toBe(2);
  });

  it('proves each minimum by its multipliers, and calls unbounded what a wider box keeps lowering', () => {
    const reasons = seeds(100).map((seed) => {
      const program = randomProgram(seed, { size: 10, feasible: true, boxed: false });
      const result = solve(program);
      const within = (width) => {
        const lower = program.options.lower.map((bound) => Math.max(bound, -width));
        const upper = program.options.upper.map((bound) => Math.min(bound, width));
        return solve({ ...program, options: { ...program.options, lower, upper } }).y;
      };
      if (result.converged) expect(breach(program, result), `seed ${seed}`).toBeLessThan(1e-9);
      else expect(within(1e6)).toBeLessThan(within(1e5) - 1);
      return result.reason;
    });
    expect(new Set(reasons)).toEqual(new Set(['optimal', 'unbounded']));
  });

  it('gives the same answer with variables, rows and objective in units from 1e-12 to 1e12', () => {
    for (const seed of seeds(80)) {
      const program = randomProgram(seed, { size: 8, feasible: seed % 3 > 0, boxed: false });
      const other = inOtherUnits(seed, program, 12);
      const [expected, { y, reason }] = [solve(program), solve(other)];
      expect(reason, `seed ${seed}`).toBe(expected.reason);
      if (expected.converged) expect(y / other.worth).toBeCloseTo(expected.y, 6);
    }
  });

  it('solves a program whose curvature is far too faint to matter', () => {
    for (const seed of seeds(25)) {
      const program = randomProgram(seed, { size: 8, feasible: true, boxed: true });
      program.hessian = program.hessian.map((row) => row.map((entry) => entry * 1e-20));
      expect(breach(program, solve(program))).toBeLessThan(1e-9);
    }
  });

  it("reaches the far corner of Klee and Minty's cube, worth 5 to the power of n", () => {
    const rows = list(12, (i) => list(12, (j) => (j < i ? 2 ** (i - j + 1) : Number(i === j))));
    const inequalities = { rows, values: list(12, (i) => 5 ** (i + 1)) };
    const gradient = list(12, (j) => -(2 ** (11 - j)));
    const { y } = solveQp(diagonal(...Array(12).fill(0)), gradient, { lower: 0, inequalities });
    expect(y / 5 ** 12).toBeCloseTo(-1, 12);
  });

  it('needs convexity only along the equalities, and claims no minimum without it', () => {
    const equalities = { rows: [[1, 2]], values: [3] };
    expect(solveQp(diagonal(1, -1), [0, 0], { equalities })).toMatchObject({
      x: near(-1, 2),
      reason: 'optimal',
    });
    expect(solveQp(diagonal(1, -1), [0, 1], { lower: -1, upper: 1 })).toMatchObject({
      x: near(0, -1),
      converged: false,
      reason: 'indefinite-hessian',
    });
    expect(solveQp(diagonal(1, -1), [0, 1]).reason).toBe('unbounded');
  });

  it('sees negative curvature however faint it is beside the rest', () => {
    const options = { lower: -1, upper: 1, inequalities: { rows: [[1, 1]], values: [5] } };
    const crossed = list(2, (i) => list(2, (j) => (i === j ? 0 : 1e-9)));
    for (const hessian of [diagonal(1e20, -1), crossed])
      expect(solveQp(hessian, [0, 0], options).reason).toBe('indefinite-hessian');
  });

  it('takes a row of zeros for what it says', () => {
    const reasonFor = (value) =>
      solveQp([[1]], [1], { inequalities: { rows: [[0]], values: [value] } }).reason;
    expect([reasonFor(0), reasonFor(-1)]).toEqual(['optimal', 'infeasible']);
  });

  it.each([
    [{ equalities: [[1]] }, 'equalities must be an object { rows, values }, but is an array of length 1.'],
    [{ equalities: { A: [[1]] } }, 'equalities has the unknown field "A". It takes rows, values.'],
    [{ equalities: { rows: [[1, 2]], values: [1] } }, 'equalities.rows[0] must have length 1'],
    [{ inequalities: { rows: [[1]], values: [NaN] } }, 'inequalities.values[0] must be finite'],
    [{ inequalities: { rows: [[1]], values: [] } }, 'inequalities.values must have length 1'],
    [{ inequalities: { rows: Array(5001), values: [] } }, 'solveQp takes at most 5000 inequalities'],
  ])('refuses bad input %#', (options, message) => {
    expect(() => solveQp([[1]], [1], options)).toThrow(message);
  });
});
