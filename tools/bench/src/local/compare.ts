import type { Runner } from './dlib.js';
import { runOurs } from './ours.js';
import { testProblems, type TestProblem } from './problems.js';
import { compile, type Programs } from './program.js';
import type { Method } from './settings.js';
import { judge, type Run } from './tally.js';

export interface Row {
  problem: TestProblem;
  ours: Run;
  dlib?: Run;
}

export interface Summary {
  oursReached: number;
  dlibReached: number;
  /** The problems on which dlib reaches a published minimum and we do not. */
  missed: string[];
  /** Geometric means of our count over dlib's, on the problems that both solve. */
  ratios: { callsToArrive: number; callsToStop: number; gradientCallsToStop: number };
}

/** Returns a function that runs a method on every problem, beside dlib if there is a runner for it. */
export function comparison(dlib?: Runner): (method: Method) => Row[] {
  const compiled = testProblems().map((problem): [TestProblem, Programs] => [problem, compile(problem)]);
  return (method) =>
    compiled.map(([problem, programs]) => ({
      problem,
      ours: judge(runOurs(method, problem.start, programs).marks, problem.minima),
      dlib: dlib && judge(dlib(method, problem.start, programs), problem.minima),
    }));
}

export function summarize(rows: Row[]): Summary {
  const pairs = rows.flatMap(({ ours, dlib }) => (ours.arrival && dlib?.arrival ? [[ours, dlib]] : []));
  const ratio = (count: (run: Run) => number): number =>
    Math.exp(
      pairs.reduce((sum, [ours, dlib]) => sum + Math.log(count(ours) / count(dlib)), 0) / pairs.length,
    );
  return {
    oursReached: rows.filter(({ ours }) => ours.arrival).length,
    dlibReached: rows.filter(({ dlib }) => dlib?.arrival).length,
    missed: rows
      .filter(({ ours, dlib }) => dlib?.arrival && !ours.arrival)
      .map(({ problem }) => problem.name),
    ratios: {
      callsToArrive: ratio(({ arrival }) => arrival?.calls ?? NaN),
      callsToStop: ratio(({ end }) => end.calls),
      gradientCallsToStop: ratio(({ end }) => end.gradientCalls),
    },
  };
}
