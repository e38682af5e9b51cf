import type { CachedEvaluator } from '../evaluation/cache/cached-evaluator.js';
import type { Block } from '../evaluation/cache/kernel-rows.js';
import { TOUCH_WORK } from '../evaluation/cache/row-slots.js';
import type { LazyRows } from '../evaluation/evaluators.js';
import { DIRECT_SAMPLES } from '../evaluation/plan.js';
import type { Steps } from '../runtime/steps.js';
import { LINE, roundUp, type Workspace } from '../runtime/workspace.js';
import { levelOf } from './group.js';
import { Members } from './members.js';
import type { Dual, MapProgress, Solution, SolverProgress } from './problem.js';
import { roundingErrorOf } from './stopping/rounding.js';
import { hasConverged } from './stopping/rules.js';

/** Multiplications between two chances to pause, if every step needs two new rows: a few milliseconds. */
const WORK_PER_CALL = 4e7;
/** What a step costs for each value of a row that is at hand. */
const STEP_WORK = 16;

/** The columns of assembly/columns.ts and assembly/direct.ts. */
const COLUMNS = 10;

/** Before the next batch is admitted, the members' gap is brought to this share of the whole gap. */
const GAP_SHARE = 0.4;

/** Drives assembly/direct.ts. A workspace can serve only one at a time. */
export class DirectDescent {
  readonly #workspace: Workspace;
  readonly #work: number;
  /** Absent where rows are lazy, and every sample may move. */
  readonly #members?: Members;
  readonly #at: Record<'given' | 'found', number>;

  constructor(mostSamples: number, lazy: LazyRows | undefined, workspace: Workspace) {
    const stride = (roundUp(Math.min(mostSamples, DIRECT_SAMPLES), 8) + 8) * 8;
    this.#workspace = workspace;
    this.#work = lazy?.work ?? STEP_WORK;
    this.#at = { given: workspace.allocate(3 * stride + LINE), found: workspace.allocate(LINE) };
    workspace.loops.openDirect(workspace.allocate(COLUMNS * stride), stride, this.#at.found);
    if (lazy) openLazy(lazy, stride, workspace);
    else this.#members = new Members(stride / 8, workspace);
  }

  cover([first, second]: readonly Block[]): void {
    const { loops } = this.#workspace;
    if (this.#members) loops.choosePair(0, first.count + (second?.count ?? 0), 0, 0);
    else loops.choosePair(first.start, first.count, second?.start ?? 0, second?.count ?? 0);
  }

  /** It takes problems of one group and no start. */
  takes({ start, targets }: Dual): boolean {
    return !start && targets.length <= DIRECT_SAMPLES;
  }

  /** If the fit has not converged, only its `beta` and `iterations` are of use. */
  *run(
    problem: Dual,
    kept: CachedEvaluator,
    mostSteps: number,
    mapProgress: MapProgress,
  ): Steps<Solution, SolverProgress> {
    const { targets, tolerance } = problem;
    const { loops } = this.#workspace;
    const { largestValue } = kept;
    const members = this.#members;
    const count = targets.length;
    const given = this.#workspace.doubles(this.#at.given, 3 * count + 5);
    const found = this.#workspace.doubles(this.#at.found, 2);
    given.set(targets);
    given.set(problem.lower, count);
    given.set(problem.upper, 2 * count);
    loops.beginDirect(this.#at.given, problem.epsilon);
    members?.begin(count, kept);

    const most = Math.min(problem.maxIterations, mostSteps);
    const perCall = Math.ceil(WORK_PER_CALL / (2 * count * this.#work));
    // Curvature below the kernel's rounding is noise, and a sigmoid kernel's may be negative.
    const flattest = 1e-16 * (largestValue || 1);
    let iterations = loops.stepDirect(tolerance, flattest, 0);
    let extremes = members?.survey(found) ?? found;
    let gap = Math.max(0, extremes[1] - extremes[0]);
    for (
      let fraction = 0, firstGap = gap, isStuck = false;
      gap > tolerance && iterations < most && !isStuck;
    ) {
      fraction = Math.max(fraction, Math.log(firstGap / gap) / Math.log(firstGap / tolerance) / 2 || 0);
      if (members?.isFull) break;
      isStuck = !members || (yield* members.admit(kept)) === 0;
      const goal = Math.max(tolerance, members ? GAP_SHARE * gap : 0);
      let taken: number;
      do {
        yield mapProgress({ iterations, gap, tolerance, fraction });
        iterations += taken = loops.stepDirect(goal, flattest, Math.min(perCall, most - iterations));
        isStuck &&= taken === 0;
      } while (members && taken === perCall);
      extremes = members?.survey(found) ?? found;
      gap = Math.max(0, extremes[1] - extremes[0]);
    }

    loops.endDirect(this.#at.given);
    const at = 3 * count;
    const objective = given[at];
    const level = given[at + 2] > 0 ? given[at + 1] / given[at + 2] : levelOf(extremes[0], extremes[1]);
    const float64Error = roundingErrorOf(
      Math.sqrt(2 * given[at + 3]) * largestValue,
      iterations,
      given[at + 4],
    );
    const converged = hasConverged(gap, float64Error, tolerance) && Number.isFinite(objective);
    return {
      // Whoever goes on from here may grow the memory, which invalidates a view.
      beta: converged ? given.subarray(count, 2 * count) : given.slice(count, 2 * count),
      sums: given.subarray(2 * count, at),
      biases: [0 - level],
      fit: { converged, gap, objective, iterations },
    };
  }
}

function openLazy({ panel, work, bytes: cacheBytes }: LazyRows, stride: number, workspace: Workspace): void {
  const { loops } = workspace;
  const { address, points, width, form, parameter } = panel;
  const bytes = Math.max(4 * stride, Math.min(cacheBytes / 2, (points + 4) * stride));
  const diagonal = workspace.allocate(points * 8);
  loops.openPanel(
    address,
    width,
    form,
    parameter,
    workspace.allocate(width * 16),
    Math.floor(TOUCH_WORK / work),
  );
  loops.diagonal(diagonal, points);
  const [own, cross] = [0, 1].map(() => {
    const store = workspace.allocate(LINE);
    loops.openStore(store, workspace.allocate(points * 4), points, workspace.allocateLarge(bytes), bytes);
    return store;
  });
  loops.openLazy(own, cross, diagonal);
}
