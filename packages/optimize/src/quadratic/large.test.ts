import { describe, expect, it } from 'vitest';
import { forSeeds } from '../discrete/cases.fixture.js';
import { bruteForce, dot, inOtherUnits, list, randomProgram } from './programs.fixture.js';
import { solveQp } from './solve-qp.js';
import { solveBlockQp } from './blocks/solve-block-qp.js';
import { solveSmoQp } from './pairs/solve-smo-qp.js';

const NONE = { rows: [], values: [] };

describe('solveSmoQp', () => {
  it('equals brute force when small and solveQp when larger, and agrees on what is infeasible', () => {
    forSeeds(70, ({ seed, below, finite }) => {
      const size = seed < 30 ? 3 : 12;
      const { hessian, gradient, options } = randomProgram(seed, { size, feasible: true, boxed: true });
      const owners = gradient.map(() => below(3));
      const rows = list(2, (i) => owners.map((owner) => (owner === i ? finite() : 0)));
      const values = rows.map(
        (row) => dot(row, options.lower) / 2 + dot(row, options.upper) / 2 + (below(5) ? 0 : finite()),
      );
      const given = { lower: options.lower, upper: options.upper, equalities: { rows, values } };
      const general = solveQp(hessian, gradient, given);
      const least =
        size === 3 ? bruteForce({ hessian, gradient, options: { ...given, inequalities: NONE } }) : general.y;
      const { x, y, reason } = solveSmoQp(hessian, gradient, given);
      expect(reason).toBe(general.converged ? 'gradient-norm' : 'infeasible');
      if (!general.converged) return;
      expect(y).toBeCloseTo(least, 7);
      rows.forEach((row, i) => expect(dot(row, x)).toBeCloseTo(values[i], 10));
      expect(x.every((value, j) => value >= given.lower[j] && value <= given.upper[j])).toBe(true);
    });
  });

  it('does not take rounding error for the curvature that ends a fall', () => {
    forSeeds(20, ({ seed }) => {
      const row = [0.1 * seed + 0.03, 0.7];
      const hessian = row.map((a) => row.map((b) => a * b));
      expect(solveSmoQp(hessian, [1, 0], { equalities: { rows: [row], values: [1] } }).reason).toBe(
        'unbounded',
      );
    });
  });

  it('reports a fall without limit, and negative curvature that it meets', () => {
    const equalities = { rows: [[1, 1]], values: [0] };
    expect(
      solveSmoQp(
        [
          [1, 1],
          [1, 1],
        ],
        [1, 0],
        { equalities },
      ).reason,
    ).toBe('unbounded');
    expect(
      solveSmoQp(
        [
          [1, 2],
          [2, 1],
        ],
        [1, 0],
        { equalities },
      ).reason,
    ).toBe('indefinite-hessian');
  });
});

it('neither solver overlooks a slope that is small only because of its units', () => {
  const hessian = [
    [0, 0],
    [0, 1e-8],
  ];
  const gradient = [1e12, -1e-4];
  expect(solveSmoQp(hessian, gradient, { lower: 0 }).y).toBeCloseTo(-0.5, 9);
  expect(solveBlockQp([hessian], gradient, { lower: 0 }).y).toBeCloseTo(-0.5, 9);
});

describe('solveBlockQp', () => {
  it('equals solveQp on the same Hessian written out, singular or not', () => {
    forSeeds(60, ({ seed, below, finite }) => {
      const [count, size] = [2 + below(4), 1 + below(3)];
      const blocks = list(count, () => {
        const rows = list(below(size + 2), () => list(size, finite));
        return list(size, (i) => list(size, (j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0)));
      });
      const couplings = list(below(5), () => below(count)).map((a) => [
        a,
        (a + 1 + below(count - 1)) % count,
        list(size, finite),
      ]);
      const hessian = list(count * size, () => list(count * size, () => 0));
      for (const [a, b, entries] of couplings)
        entries.forEach((entry, k) => {
          for (const end of [a, b]) blocks[end][k][k] += Math.abs(entry);
          hessian[b * size + k][a * size + k] = hessian[a * size + k][b * size + k] += entry;
        });
      blocks.forEach((block, b) =>
        block.forEach((row, i) => hessian[b * size + i].splice(b * size, size, ...row)),
      );
      const gradient = hessian.map(finite);
      const box = seed % 4 ? { lower: -2, upper: gradient.map(() => below(4)) } : { lower: -2 };
      const [expected, result] = [
        solveQp(hessian, gradient, box),
        solveBlockQp(blocks, gradient, { ...box, couplings }),
      ];
      expect(result.converged).toBe(expected.converged);
      if (expected.converged)
        expect(result.y / (1 - expected.y)).toBeCloseTo(expected.y / (1 - expected.y), 8);
    });
  });

  it('reports a fall without limit, though rounding error blurs the way down', () => {
    const hessian = list(3, (i) => list(3, (j) => (i === 1 || j === 1 ? 0 : i === j ? 5 : 3)));
    forSeeds(20, ({ finite }) => {
      expect(solveBlockQp([hessian], [finite(), 1, finite()]).reason).toBe('unbounded');
    });
  });

  it('gives the same answer in units from 1e-6 to 1e6', () => {
    forSeeds(60, ({ seed }) => {
      const program = randomProgram(seed, { size: 8, feasible: true, boxed: true });
      const { hessian, gradient, options, worth } = inOtherUnits(seed, program, 6);
      const { y } = solveQp(program.hessian, program.gradient, {
        lower: program.options.lower,
        upper: program.options.upper,
      });
      const result = solveBlockQp([hessian], gradient, { lower: options.lower, upper: options.upper });
      expect([result.y / worth, result.converged]).toEqual([expect.closeTo(y, 6), true]);
    });
  });
});

it.each([
  [
    () => solveSmoQp([[1]], [1], { equalities: { rows: [[1], [2]], values: [1, 2] } }),
    'Variable 0 is in equalities.rows[0] and [1]. Use solveQp for that.',
  ],
  [
    () =>
      solveSmoQp(
        [
          [1, 2],
          [0, 1],
        ],
        [1, 1],
      ),
    'hessian must be symmetric',
  ],
  [() => solveSmoQp([[Infinity]], [1]), 'hessian[0][0] must be finite, but is Infinity.'],
  [() => solveSmoQp([], Array(5001).fill(0)), 'solveSmoQp takes at most 5000 variables'],
  [() => solveBlockQp([[[1]], [[NaN]]], [1, 1]), 'blocks[1][0][0] must be finite, but is NaN.'],
  [() => solveBlockQp([[[1]], [[1]]], [1]), 'gradient must have length 2, but has length 1.'],
  [
    () => solveBlockQp([[[1]]], [1], { couplings: [[0, 1, [1]]] }),
    'couplings[0] must join two blocks of one size',
  ],
  [() => solveBlockQp([Array(5000)], []), 'solveBlockQp takes at most 20000000 entries'],
])('refuses bad input %#', (call, message) => expect(call).toThrow(message));
