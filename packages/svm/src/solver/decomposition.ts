import type { Evaluator } from '../evaluation/evaluator.js';
import { GeneralEvaluator } from '../evaluation/general-evaluator.js';
import { foldRows, LinearEvaluator } from '../evaluation/linear-evaluator.js';
import { SimdEvaluator } from '../evaluation/simd-evaluator.js';
import { dot } from '../kernels/kernels.js';
import type { JobBoard } from '../runtime/job-board.js';
import type { Steps } from '../runtime/steps.js';
import { roundUp, type Precision, type Workspace } from '../runtime/workspace.js';
import { DualState, gapOf, type Group } from './dual-state.js';
import type { Problem, Solution, SolverProgress } from './problem.js';
import { Subproblem } from './subproblem.js';
import { WorkingSet } from './working-set.js';

function evaluatorFor(
  { kernel, table, cacheBytes }: Problem,
  workspace: Workspace,
  board: JobBoard,
): Evaluator {
  if (kernel.name === 'custom') return new GeneralEvaluator(kernel, table, workspace, cacheBytes);
  if (kernel.name === 'linear') return new LinearEvaluator(table, workspace, board);
  return new SimdEvaluator(kernel, table, workspace, board);
}

export function* decompose(
  problem: Problem,
  workspace: Workspace,
  board: JobBoard,
): Steps<Solution, SolverProgress> {
  const T = (globalThis as any).TUNE ?? {};
  const { tolerance, maxIterations, table } = problem;
  const S: any = {
    rounds: 0,
    changed: 0,
    entries: 0,
    audited: 0,
    audits: 0,
    restores: 0,
    tSel: 0,
    tSub: 0,
    tUp: 0,
    tAud: 0,
    tInit: performance.now(),
  };
  const evaluator = evaluatorFor(problem, workspace, board);
  const state = new DualState(problem, evaluator);
  const size = T.q ?? (table.count > 20000 ? 1024 : 512);
  const parts = problem.split === undefined ? 1 : 2;
  const sets = Array.from({ length: parts }, () => new WorkingSet(state, size / parts));
  const subproblem = new Subproblem(
    problem,
    state,
    evaluator,
    workspace,
    Math.min(size, roundUp(table.count, 16) + 16),
  );
  let precision: Precision = T.double ? 'Double' : evaluator.fastest;
  let iterations = 0;
  let groups: Group[];
  let gap: number;
  let work = 0;
  let sinceShrink = 0;
  let auditedGap = Infinity;
  if (problem.start) yield* state.recompute(state.active, precision);
  S.tInit = performance.now() - S.tInit;
  let stalled = false;

  for (;;) {
    let t = performance.now();
    groups = state.groups();
    gap = gapOf(groups);
    if (gap <= tolerance || iterations >= maxIterations || stalled) {
      if (state.active.length < table.count) {
        const stale = state.everySample.filter((s) => state.error[s] === Infinity);
        yield* state.recompute(stale, precision);
        state.active = state.everySample;
        S.restores++;
        S.tAud += performance.now() - t;
        continue;
      }
      const { gradient, error, costOffset, gainOffset, beta } = state;
      const doubtful = Int32Array.from(
        groups.flatMap((g) => [
          ...g.samples.filter(
            (s) =>
              error[s] > 0 &&
              (gradient[s] + costOffset[s] - error[s] <= g.leastCost ||
                gradient[s] + gainOffset[s] + error[s] >= g.greatestGain ||
                (beta[s] !== 0 && error[s] > 100 * tolerance)),
          ),
        ]),
      );
      if (doubtful.length === 0) break;
      const old = Float64Array.from(doubtful, (s) => gradient[s]);
      const bound = Float64Array.from(doubtful, (s) => error[s]);
      yield* state.recompute(doubtful, 'Double');
      S.ratio = doubtful.reduce(
        (m, s, p) => Math.max(m, Math.abs(gradient[s] - old[p]) / bound[p]),
        S.ratio ?? 0,
      );
      S.audited += doubtful.length;
      S.audits++;
      const trueGap = gapOf(state.groups());
      if (trueGap > 2 * tolerance && trueGap > auditedGap / 4) precision = 'Double';
      if (trueGap > 2 * tolerance) auditedGap = trueGap;
      S.tAud += performance.now() - t;
      continue;
    }
    if (
      work > (T.shrinkAfter ?? 2) * table.count &&
      sinceShrink > state.active.length * (T.shrinkEvery ?? 0.2)
    ) {
      sinceShrink = 0;
      const { gradient, error, costOffset, gainOffset } = state;
      const m = gap * (T.margin ?? 0);
      const keep = groups.map((g) =>
        g.samples.filter(
          (s) =>
            gradient[s] + costOffset[s] <= g.greatestGain + m ||
            gradient[s] + gainOffset[s] >= g.leastCost - m,
        ),
      );
      const next = Int32Array.from(keep.flatMap((k) => [...k]));
      if (next.length < 0.9 * state.active.length) {
        const saved = Float64Array.from(next, (s) => error[s]);
        for (const s of state.active) error[s] = Infinity;
        next.forEach((s, p) => (error[s] = saved[p]));
        state.active = next;
        groups = state.groups();
      }
    }
    const segments = groups
      .map((group, index) => ({
        group,
        members: group.greatestGain > group.leastCost ? sets[index].choose(group) : [],
      }))
      .filter((s) => s.members.length > 0);
    S.tSel += performance.now() - t;
    t = performance.now();
    const { steps, changes } = yield* subproblem.solve(
      segments,
      gap,
      Math.max(gap * (T.inner ?? 0.1), tolerance * (T.aim ?? 0.8)),
      Math.min(maxIterations - iterations, size * (T.steps ?? 20)),
      precision,
    );
    S.tSub += performance.now() - t;
    t = performance.now();
    iterations += steps;
    if (changes.samples.length === 0) stalled = true;
    yield* state.update(state.active, changes, precision);
    S.tUp += performance.now() - t;
    work += changes.samples.length;
    sinceShrink += changes.samples.length;
    S.rounds++;
    S.changed += changes.samples.length;
    S.entries += changes.samples.length * state.active.length;
    yield { iterations, gap, tolerance, fraction: 0 };
  }

  const { beta, gradient } = state;
  const objective = beta.reduce(
    (sum, b, s) => sum + (b * (gradient[s] - problem.targets[s])) / 2 + problem.epsilon * Math.abs(b),
    0,
  );
  const shift =
    evaluator instanceof LinearEvaluator
      ? dot(evaluator.centre, foldRows(table, state.everySample, beta, evaluator.centre))
      : 0;
  const biases = groups.map((g) => {
    const free = g.samples.filter((s) => beta[s] !== 0 && state.costOffset[s] === state.gainOffset[s]);
    const level = free.length
      ? free.reduce((sum, s) => sum + gradient[s] + state.costOffset[s], 0) / free.length
      : (g.leastCost + g.greatestGain) / 2;
    return -level - shift;
  });
  if (T.stats) T.stats({ ...S, precision });
  return { beta, biases, fit: { converged: gap <= tolerance, gap, objective, iterations } };
}
