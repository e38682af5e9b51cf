import type { Vector } from '../../core/algebra/vector.js';
import { isList } from '../../core/input/describe.js';
import { readFinite, readNumbers } from '../../core/input/numbers.js';
import { synchronous } from '../../core/objective/calls.js';
import type { Setting } from '../../core/objective/setting.js';
import { transpose, withJacobian, type VectorFunction } from '../../core/objective/vector-function.js';

export interface ConstraintFunctions {
  /** Values that must all be 0 at the answer. */
  equalities?: (x: number[]) => Vector;
  /** Values that must all be at most 0 at the answer. */
  inequalities?: (x: number[]) => Vector;
  /** One row of derivatives for each equality. Default: central differences. */
  equalityJacobian?: (x: number[]) => readonly Vector[];
  /** One row of derivatives for each inequality. Default: central differences. */
  inequalityJacobian?: (x: number[]) => readonly Vector[];
}

type Options = ConstraintFunctions & { differenceStep?: number };
type Group = VectorFunction & { count: number };

/** The user's constraints as one list, the equalities first. */
export class Constraints {
  readonly equalityCount: number;
  readonly count: number;
  private readonly groups: [Group, Group];

  constructor(functions: Options, setting: Setting) {
    this.groups = [
      readGroup('equalities', 'equalityJacobian', functions, setting),
      readGroup('inequalities', 'inequalityJacobian', functions, setting),
    ];
    this.equalityCount = this.groups[0].count;
    this.count = this.equalityCount + this.groups[1].count;
  }

  at(x: Float64Array): Float64Array {
    const values = new Float64Array(this.count);
    values.set(this.groups[0].at(x));
    values.set(this.groups[1].at(x), this.equalityCount);
    return values;
  }

  /** The rows of the Jacobian. */
  rowsAt(x: Float64Array, values: Float64Array): Float64Array[] {
    return this.groups.flatMap((group, k) => transpose(group.columnsAt(x, this.part(values, k))));
  }

  /** Measures the steps of numerical derivatives at x, with each constraint divided by its size. */
  fitSteps(x: Float64Array, sizes: Float64Array = new Float64Array(this.count)): void {
    this.groups.forEach(({ at, differences }, k) => {
      const own = this.part(sizes, k);
      const even = (point: Float64Array): Float64Array => at(point).map((value, j) => value / (own[j] || 1));
      const values = even(x);
      differences?.columns(even, x, values);
      differences?.straighten(even, x, values);
    });
  }

  /** The equalities' share of a list (`group` 0), or the inequalities' (1). */
  part(list: Float64Array, group: number): Float64Array {
    return group === 0 ? list.subarray(0, this.equalityCount) : list.subarray(this.equalityCount);
  }

  /** By how much each constraint is missed. */
  misses(values: Float64Array): Float64Array {
    return values.map((value, j) => (j < this.equalityCount ? Math.abs(value) : Math.max(value, 0)));
  }
}

function readGroup(
  name: 'equalities' | 'inequalities',
  jacobianName: 'equalityJacobian' | 'inequalityJacobian',
  { [name]: f, [jacobianName]: jacobian, differenceStep }: Options,
  setting: Setting,
): Group {
  const none = { count: 0, at: () => new Float64Array(0), columnsAt: () => [new Float64Array(0)] };
  if (f === undefined && jacobian !== undefined) throw new TypeError(`${jacobianName} needs ${name}.`);
  if (f === undefined) return none;
  const call = synchronous(name, f);
  const first = call(setting.start);
  if (isList(first) && first.length === 0) return none;
  const count = readFinite(`${name}(start)`, first).length;
  const at = (x: Float64Array): Float64Array => readNumbers(`${name}(x)`, call(x), count);
  return { count, ...withJacobian(at, [jacobianName, jacobian], setting, differenceStep) };
}
