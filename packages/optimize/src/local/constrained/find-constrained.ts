import { maxAbs, toArray, type Vector } from '../../core/algebra/vector.js';
import type { Bounds } from '../../core/input/box.js';
import { checkNotNegative, readFinite } from '../../core/input/numbers.js';
import { checkOptionNames, checkSize } from '../../core/input/options.js';
import { checkLimit } from '../../core/input/structure.js';
import { checkFiniteAtStart, countedObjective, type CallLimits } from '../../core/objective/calls.js';
import { readSetting } from '../../core/objective/setting.js';
import { smoothProblem, type Derivatives } from '../../core/objective/smooth-problem.js';
import { checkStoppingOptions, type StoppingOptions } from '../../core/objective/stopping.js';
import { localOptimum, type LocalOptimum } from '../../core/result.js';
import { Constraints, type ConstraintFunctions } from './constraints.js';
import { solveInRounds } from './rounds.js';
import { Task } from './task.js';

interface ConstrainedSettings
  extends
    Bounds,
    ConstraintFunctions,
    CallLimits,
    Omit<Derivatives, 'hessian'>,
    Omit<StoppingOptions, 'gradientTolerance'> {
  /**
   * By how much a constraint may be missed, in its own units. Default: what a move of a billionth of the variables'
   * scales would mend, and no more than 1e-6 unless the numbers are too large for that.
   */
  constraintTolerance?: number;
}

/** The options of `findMin` and `findMax` when there are `equalities`, `inequalities` or both. */
export type ConstrainedOptions = ConstrainedSettings &
  (Required<Pick<ConstraintFunctions, 'equalities'>> | Required<Pick<ConstraintFunctions, 'inequalities'>>);

export interface ConstrainedOptimum extends LocalOptimum {
  /** The most by which a constraint is missed at `x`. */
  violation: number;
  /**
   * For each constraint, how much `y` would improve for each unit by which its limit of 0 were raised.
   * NaN unless `converged`.
   */
  multipliers: { equalities: number[]; inequalities: number[] };
}

const MOST_VARIABLES = 300;
const MOST_CONSTRAINTS = 1000;

/** @internal */
export function findConstrained(
  f: (x: number[]) => number,
  origin: Vector,
  options: ConstrainedOptions,
  sign: number,
): ConstrainedOptimum {
  const start = readFinite('start', origin);
  checkOptions(options);
  checkSize('With constraints, findMin', start.length, MOST_VARIABLES);
  const setting = readSetting(start, options);
  const { calls } = setting;
  const problem = smoothProblem(countedObjective(f, sign, calls), options, { ...setting, sign });
  const constraints = new Constraints(options, setting);
  checkLimit('findMin', constraints.count, MOST_CONSTRAINTS, 'constraints');
  const task = new Task(problem, constraints, start, options.constraintTolerance);
  const first = task.read(start);
  checkFiniteAtStart(sign * first.y);

  const { reading, reason, multipliers = first.values.map(() => NaN) } = solveInRounds(task, first, options);
  return {
    ...localOptimum(reading.x, sign * reading.y, calls.count, reason),
    violation: maxAbs(constraints.misses(reading.values)),
    multipliers: {
      equalities: toArray(constraints.part(multipliers, 0)),
      inequalities: toArray(constraints.part(multipliers, 1)),
    },
  };
}

function checkOptions(options: ConstrainedSettings): void {
  for (const name of ['method', 'hessian', 'lineSearch', 'memory', 'gradientTolerance'])
    if (name in options) throw new TypeError(`${name} cannot be given with equalities or inequalities.`);
  // prettier-ignore
  checkOptionNames(options, [
    'equalities', 'inequalities', 'equalityJacobian', 'inequalityJacobian', 'constraintTolerance', 'gradient',
    'lower', 'upper', 'differenceStep', 'objectiveTolerance', 'maxIterations', 'maxCalls', 'signal',
  ]);
  checkStoppingOptions(options);
  checkNotNegative('constraintTolerance', options.constraintTolerance ?? 0);
}
