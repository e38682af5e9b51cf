import type { Panel } from '../evaluation/cache/dense-rows.js';
import type { Block } from '../evaluation/cache/kernel-rows.js';
import { TOUCH_WORK } from '../evaluation/cache/row-slots.js';
import type { Steps } from '../runtime/steps.js';
import { LINE, roundUp, type Workspace } from '../runtime/workspace.js';
import { levelOf } from './group.js';
import type { Dual, MapProgress, Solution, SolverProgress } from './problem.js';
import { roundingErrorOf } from './stopping/rounding.js';
import { hasConverged } from './stopping/rules.js';

/** Multiplications between two chances to pause, if every step needs two new rows: a few milliseconds. */
const WORK_PER_CALL = 4e7;

/** The columns of assembly/columns.ts. */
const COLUMNS = 7;

/** Drives assembly/direct.ts. A workspace can serve only one at a time. */
export class DirectDescent {
  readonly #panel: Panel;
  readonly #workspace: Workspace;
  readonly #at: Record<'given' | 'found', number>;

  constructor(panel: Panel, mostSamples: number, cacheBytes: number, workspace: Workspace) {
    const { loops } = workspace;
    const { address, points, width, form, parameter, work } = panel;
    const stride = (roundUp(mostSamples, 8) + 8) * 8;
    const bytes = Math.max(4 * stride, Math.min(cacheBytes / 2, (points + 4) * stride));
    this.#panel = panel;
    this.#workspace = workspace;
    this.#at = { given: workspace.allocate(3 * stride + LINE), found: workspace.allocate(LINE) };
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
      loops.openStore(store, workspace.allocate(points * 4), points, workspace.allocate(bytes), bytes);
      return store;
    });
    loops.openDirect(workspace.allocate(COLUMNS * stride), stride, own, cross, this.#at.found, diagonal);
  }

  cover([first, second]: readonly Block[]): void {
    this.#workspace.loops.choosePair(first.start, first.count, second?.start ?? 0, second?.count ?? 0);
  }

  /** Requires one group and no start. If the fit has not converged, only its `beta` and `iterations` are of use. */
  *run(problem: Dual, mostSteps: number, mapProgress: MapProgress): Steps<Solution, SolverProgress> {
    const { targets, tolerance } = problem;
    const { loops } = this.#workspace;
    const { largestValue, work } = this.#panel;
    const count = targets.length;
    const given = this.#workspace.doubles(this.#at.given, 3 * count + 5);
    const extremes = this.#workspace.doubles(this.#at.found, 2);
    given.set(targets);
    given.set(problem.lower, count);
    given.set(problem.upper, 2 * count);
    loops.beginDirect(this.#at.given, problem.epsilon);

    const most = Math.min(problem.maxIterations, mostSteps);
    const perCall = Math.ceil(WORK_PER_CALL / (2 * count * work));
    // Curvature below the kernel's rounding is noise, and a sigmoid kernel's may be negative.
    const flattest = 1e-16 * (largestValue || 1);
    let iterations = loops.stepDirect(tolerance, flattest, 0);
    let gap = Math.max(0, extremes[1] - extremes[0]);
    for (
      let fraction = 0, firstGap = gap, isStuck = false;
      gap > tolerance && iterations < most && !isStuck;
    ) {
      fraction = Math.max(fraction, Math.log(firstGap / gap) / Math.log(firstGap / tolerance) / 2 || 0);
      yield mapProgress({ iterations, gap, tolerance, fraction });
      const taken = loops.stepDirect(tolerance, flattest, Math.min(perCall, most - iterations));
      iterations += taken;
      isStuck = taken === 0;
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
