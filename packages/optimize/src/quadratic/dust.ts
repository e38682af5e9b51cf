import { maxAbs, type Vector } from '../core/algebra/vector.js';
import { RowHessian } from './hessian.js';
import type { Program } from './program.js';

/** The most that rounding leaves of a zero among numbers near 1: of an entry, and of a limit, which is often a long sum. */
const [ENTRY_DUST, LIMIT_DUST] = [4e-15, 1e-12];
/** A number between dust and this shows that the program's tiny numbers may be a matter of units. */
const ORDINARY = 1e-9;

/** The program with zeros for its dust, such as `Math.cos(Math.PI / 2)`, if it has any and its units are ordinary. */
export function withoutDust(program: Program<RowHessian>): Program<RowHessian> | undefined {
  const { hessian, gradient, rows, values, box } = program;
  let [hasDust, hasUnits] = [false, false];
  // Dust must have an ordinary number beside it: in its row, in the objective or among the limits.
  const swept = (row: Vector, dust: number, largest = maxAbs(row)): Float64Array =>
    Float64Array.from(row).map((entry) => {
      if (entry === 0 || Math.abs(entry) >= ORDINARY) return entry;
      if (Math.abs(entry) > dust || largest < ORDINARY) hasUnits = true;
      hasDust = true;
      return 0;
    });
  const objective = maxAbs([...hessian.diagonal, ...gradient]);
  const limit = maxAbs([...Array.from(values), ...box.lower, ...box.upper].filter(Number.isFinite));
  const clean = {
    ...program,
    hessian: new RowHessian(hessian.rows.map((row) => swept(row, ENTRY_DUST, objective))),
    gradient: swept(gradient, ENTRY_DUST, objective),
    rows: rows.map((row) => swept(row, ENTRY_DUST)),
    values: swept(values, LIMIT_DUST, limit),
    box: { lower: swept(box.lower, LIMIT_DUST, limit), upper: swept(box.upper, LIMIT_DUST, limit) },
  };
  return hasDust && !hasUnits ? clean : undefined;
}
