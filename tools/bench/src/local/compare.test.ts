import { expect, it } from 'vitest';
import { comparison, summarize } from './compare.js';
import { runOurs } from './ours.js';
import { testProblems } from './problems.js';
import { compile, interpreter } from './program.js';
import { judge } from './tally.js';

it('defines each problem so that its published minimum is reached', () => {
  const rows = comparison()('newton');
  expect(rows).toHaveLength(35);
  expect(rows.filter(({ ours }) => !ours.arrival).map(({ problem }) => problem.name)).toEqual([]);
});

it("derives Rosenbrock's gradient, Hessian and Jacobian", () => {
  const programs = compile(testProblems()[0]);
  expect(interpreter(programs.jacobian)([2, 3])).toEqual([-40, 10, -1, 0]);
  expect(interpreter(programs.gradient)([2, 3])).toEqual([802, -200]);
  expect(interpreter(programs.hessian)([2, 3])).toEqual([3602, -800, -800, 200]);
});

it('compares calls only where both sides arrive, and lists what only dlib solves', () => {
  const run = (y, calls) => judge([{ y, calls, gradientCalls: calls }], [0]);
  const row = (name, ours, dlib) => ({ problem: { name }, ours, dlib });
  const rows = [
    row('a', run(0, 8), run(0, 1)),
    row('b', run(0, 1), run(0, 2)),
    row('c', run(1e-9, 1), run(0, 99)),
  ];
  expect(summarize(rows)).toMatchObject({ missed: ['c'], ratios: { callsToStop: expect.closeTo(2, 12) } });
});

it("does not take the floor of Meyer's valley, where conjugate gradients stall, for its minimum", () => {
  const meyer = testProblems().find(({ name }) => name === 'Meyer');
  const { result } = runOurs('cg-numerical', meyer.start, compile(meyer));
  expect(result.converged).toBe(Math.abs(result.y - meyer.minima[0]) < 1e-3);
});
