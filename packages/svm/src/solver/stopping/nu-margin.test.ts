import { expect, it } from 'vitest';
import { runAtOnce } from '../../runtime/steps.js';
import { solveNu } from './nu-margin.js';

/** Runs on a stand-in for the solver, which gives these outcomes in turn, each after 10 steps. */
function run(outcomes, maxIterations = 1e6, meanWeight = 1) {
  const asked = [];
  const initial = { targets: new Float64Array(5), tolerance: 0.01, maxIterations };
  const solve = function* (dual, earlier) {
    const { margin, gap, converged = true, iterations = 10, objective } = outcomes[asked.length];
    asked.push({ tolerance: dual.tolerance, steps: dual.maxIterations, start: dual.start?.[0], earlier });
    yield;
    return {
      beta: [asked.length],
      biases: [3 + margin, 3 - margin],
      fit: { converged, gap, iterations, objective },
    };
  };
  return { fit: runAtOnce(solveNu(initial, { nu: 0.2, meanWeight }, solve)).fit, asked };
}

it('stops once the gap is within the tolerance times the margin', () => {
  expect(run([{ margin: 0.5, gap: 0.005 }]).fit).toEqual({ converged: true, gap: 0.005, iterations: 10 });
});

it('goes on from a solution whose gap is wider, with the steps that are left', () => {
  const { fit, asked } = run([
    { margin: 0.5, gap: 0.0051 },
    { margin: 0.5, gap: 0.004 },
  ]);
  expect(asked[1]).toEqual({ tolerance: expect.closeTo(0.0045, 12), steps: 1e6 - 10, start: 1, earlier: 10 });
  expect(fit).toEqual({ converged: true, gap: 0.004, iterations: 20 });
});

it('looks for a margin that the gap hides at a tenth of that gap, for a limited number of steps', () => {
  const { asked } = run([
    { margin: 2 ** -7, gap: 2 ** -7 },
    { margin: 0.5, gap: 0 },
  ]);
  expect(asked[1]).toMatchObject({ tolerance: 2 ** -7 / 10, steps: 5000 });
});

/** The gap falls tenfold and still hides the margin, which a third solution would show. */
const search = (objective, iterations) => [
  { margin: 0, gap: 0.01, objective: 1 },
  { margin: 0, gap: 0.001, objective, iterations },
  { margin: 0.5, gap: 0 },
];

it.each([
  ['the objective levels off', search(0.11, 20_000), 1],
  ['it has taken few steps', search(0.09, 19_990), 1],
  ['the rows are heavy', search(0.09, 20_000), 11],
])('goes on looking while %s', (_, outcomes, meanWeight) => {
  expect(run(outcomes, 1e6, meanWeight).asked).toHaveLength(3);
});

it.each([
  ['the gap is tiny and still hides it', [{ margin: 5e-7, gap: 1e-6 }]],
  ['the objective falls faster than the gap', search(0.09, 20_000)],
  ['it is rounding error', [{ margin: 9e-9, gap: 0 }]],
  [
    'the search ends short of it',
    [
      { margin: 0, gap: 0.01 },
      { margin: 0, gap: 0.005, converged: false },
    ],
  ],
])('refuses a nu that leaves no margin, where %s', (_, outcomes) => {
  expect(() => run(outcomes)).toThrow('nu 0.2 leaves no margin');
});

it('takes a narrow margin that the gap resolves', () => {
  expect(run([{ margin: 2e-8, gap: 0 }]).fit.converged).toBe(true);
});

it("gives what it has, unconverged, when the caller's steps run out or the first solution falls short", () => {
  const short = { margin: 0, gap: 0.005, converged: false };
  expect(run([{ margin: 0, gap: 0.01 }, short], 20).fit).toMatchObject({ converged: false, iterations: 20 });
  expect(run([short]).fit).toMatchObject({ converged: false, iterations: 10 });
});
