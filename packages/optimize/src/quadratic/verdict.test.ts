import { seededRandom } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { RowHessian } from './hessian.js';
import { readConstraints } from './program.js';
import { dot, inOtherUnits, list, solvedProgram } from './programs.fixture.js';
import { solveQp } from './solve-qp.js';
import { verdictOn } from './verdict.js';

/** Zeros of the rows and the gradient become rounding error, and a row is added whose huge value never binds. */
function spoil(seed, { hessian, gradient, options }) {
  const { uniform, normal } = seededRandom(seed + 0.5e6);
  const dusted = (row) =>
    row.map((entry) => entry || (uniform() < 0.2 && row.some(Boolean) ? 6e-17 * normal() : 0));
  const [equalities, inequalities] = [options.equalities, options.inequalities].map(({ rows, values }) => ({
    rows: rows.map(dusted),
    values: [...values],
  }));
  inequalities.rows.push(gradient.map(() => 1));
  inequalities.values.push([1e10, 1e15, 1e20, 1e30][seed % 4]);
  return { hessian, gradient: dusted(gradient), options: { ...options, equalities, inequalities } };
}

describe('solveQp on programs with known optima, rounding error for zeros and huge limits', () => {
  it.each([0, 3, 9])('is right in units of up to 1e±%d', (digits) => {
    for (let seed = 1; seed <= 60; seed++) {
      const program = solvedProgram(seed, 20);
      const { rows, values } = program.options.inequalities;
      const isFeasible = seed % 5 > 0 || rows.length === 0;
      if (!isFeasible) {
        // The sum of all rows, reversed and moved on by 1, contradicts them.
        rows.push(rows[0].map((_, j) => -rows.reduce((sum, row) => sum + row[j], 0)));
        values.push(
          -1 -
            dot(
              values,
              values.map(() => 1),
            ),
        );
      }
      const { hessian, gradient, options, worth } = inOtherUnits(seed, spoil(seed, program), digits);
      const { y, reason } = solveQp(hessian, gradient, options);
      expect(reason, `seed ${seed}`).toBe(isFeasible ? 'optimal' : 'infeasible');
      if (isFeasible) expect(y / worth, `seed ${seed}`).toBeCloseTo(program.least, 6);
    }
  });

  it('takes 1e20 for no limit', () => {
    const options = { lower: -1e20, upper: 1e30, inequalities: { rows: [[1]], values: [1e20] } };
    for (const slope of [-1, 1]) expect(solveQp([[0]], [slope], options).reason).toBe('unbounded');
  });
});

describe('solveQp on programs whose optimum is known with their dust in them', () => {
  it.each([
    [0.2, 8],
    [1, 3],
    [1, 8],
    [1, 12],
  ])(
    'is right, or now and then stalls, with dust for %d of the zeros and units of up to 1e±%d',
    (dust, digits) => {
      const solved = list(100, (seed) => {
        const program = solvedProgram(seed + 1, 10, dust);
        const { hessian, gradient, options, worth } = inOtherUnits(seed + 1, program, digits);
        const { y, reason } = solveQp(hessian, gradient, options);
        if (reason !== 'stalled')
          expect([reason, y / worth], `seed ${seed + 1}`).toEqual([
            'optimal',
            expect.closeTo(program.least, 6),
          ]);
        return reason === 'optimal';
      });
      expect(solved.filter(Boolean).length).toBeGreaterThan(90);
    },
  );
});

it('takes dust for zero where it alone would spoil the convexity', () => {
  const hessian = list(2, (i) => [1 - i, i * -Math.cos(Math.PI / 2)]);
  expect(solveQp(hessian, [-1, 1], { lower: 0, upper: 2 })).toMatchObject({ x: [1, 0], reason: 'optimal' });
});

it.each([
  // Minimize -a - b in [1, 2]², with b <= 1 but for dust. Nothing speaks for an a of 1.5.
  ['a multiplier that rests on dust', [0, 0, 0], [-1, -1], [1, 2], [[1e-17, 1], 1], [1.5, 1], [1e17]],
  // Minimize (a + b)² / 2 + a + b. The minimum is where a + b is -1, not 2.
  [
    'a point so far out that its slopes drown',
    [1, 1, 1],
    [1, 1],
    [-1e15, 1e15],
    [[0, 0], 1],
    [1e14, 2 - 1e14],
    [0],
  ],
  // Minimize -a - b / 1e20 in [0, 1e19]², with a <= 1e-19. Nearly all of the fall is in b.
  [
    'a slope that is small only in its units',
    [0, 0, 0],
    [-1, -1e-20],
    [0, 1e19],
    [[1, 0], 1e-19],
    [1e-19, 0],
    [1],
  ],
])('is not fooled by %s', (_, [aa, ab, bb], gradient, [lower, upper], [row, value], x, multipliers) => {
  const constraints = readConstraints(
    '',
    { lower, upper, inequalities: { rows: [row], values: [value] } },
    2,
  );
  const hessian = new RowHessian([
    [aa, ab],
    [ab, bb],
  ]);
  const program = { hessian, gradient: Float64Array.from(gradient), ...constraints };
  const claim = { x: Float64Array.from(x), multipliers: Float64Array.from(multipliers), reason: 'optimal' };
  expect(verdictOn(program, claim)).toBe('stalled');
});

// Minimize a² / 2 - 2a - b, with a and b at least 0 and one row, a + cb <= value.
it.each([
  ['optimal', 'optimal', [1, 3], { x: [1, 2], multipliers: [1] }],
  ['optimal', 'stalled', [1, 3], { x: [1.000001, 1.999999], multipliers: [1] }],
  ['optimal', 'stalled', [1, 3], { x: [1, 2.000001], multipliers: [1] }],
  ['optimal', 'stalled', [1, 3], { x: [1, 1.999999], multipliers: [1] }],
  ['optimal', 'stalled', [-1, 3], { x: [3, 0], multipliers: [-1] }],
  ['optimal', 'stalled', [1, 0.5], { x: [1, -0.5], multipliers: [1] }],
  ['infeasible', 'infeasible', [1, -1], { x: [0, 0], multipliers: [1] }],
  ['infeasible', 'stalled', [1, 3], { x: [0, 0], multipliers: [1] }],
  ['infeasible', 'stalled', [-1, -1], { x: [0, 0], multipliers: [1] }],
  ['unbounded', 'unbounded', [-1, 3], { x: [0, 0], ray: [0, 1] }],
  ['unbounded', 'stalled', [1, 3], { x: [0, 0], ray: [0, 1] }],
  ['unbounded', 'stalled', [-1, 3], { x: [0, 0], ray: [1, 1] }],
  ['unbounded', 'stalled', [-1, 3], { x: [4, 0], ray: [0, 1] }],
])('judges a claim of %s to be %s (%#)', (reason, expected, [c, value], evidence) => {
  const constraints = readConstraints('', { lower: 0, inequalities: { rows: [[1, c]], values: [value] } }, 2);
  const hessian = new RowHessian(list(2, (i) => [1 - i, 0]));
  const claim = Object.fromEntries(
    Object.entries(evidence).map(([key, each]) => [key, Float64Array.from(each)]),
  );
  const program = { hessian, gradient: Float64Array.of(-2, -1), ...constraints };
  expect(verdictOn(program, { ...claim, reason })).toBe(expected);
});
