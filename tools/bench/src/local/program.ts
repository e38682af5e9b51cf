import { Expressions, OPERATIONS, type Expression } from './expressions.js';
import { parseFormula } from './formula.js';
import type { TestProblem } from './problems.js';

/**
 * A straight-line program: instruction k leaves its result in slot k. Both sides of the comparison run the same
 * programs, so that neither has its own copy of a problem or of its derivatives.
 */
export interface Program {
  instructions: [operation: number, a: number, b: number, constant: number][];
  outputs: number[];
}

/** Matrices come row after row. The gradient and the Hessian are those of the sum of squared residuals. */
export type Programs = Record<'residuals' | 'jacobian' | 'gradient' | 'hessian', Program>;

export function compile({ residuals: formulas, start }: TestProblem): Programs {
  const expressions = new Expressions();
  const partials = (of: Expression): Expression[] => start.map((_, i) => expressions.derivative(of, i));
  const residuals = formulas.map((formula) => parseFormula(formula, expressions));
  const squares = residuals.map((residual) => expressions.apply('*', residual, residual));
  const gradient = partials(squares.reduce((a, b) => expressions.apply('+', a, b)));
  const hessian = start.flatMap((_, i) =>
    start.map((_, j) => expressions.derivative(gradient[Math.min(i, j)], Math.max(i, j))),
  );
  return {
    residuals: flatten(residuals),
    jacobian: flatten(residuals.flatMap(partials)),
    gradient: flatten(gradient),
    hessian: flatten(hessian),
  };
}

function flatten(outputs: Expression[]): Program {
  const instructions: Program['instructions'] = [];
  const slots = new Map<Expression, number>();
  function slotOf(expression: Expression): number {
    const known = slots.get(expression);
    if (known !== undefined) return known;
    const [a = 0, b = 0] = expression.operands.map(slotOf);
    slots.set(expression, instructions.length);
    return instructions.push([OPERATIONS.indexOf(expression.operation), a, b, expression.constant]) - 1;
  }
  return { outputs: outputs.map(slotOf), instructions };
}

const FUNCTIONS = [Math.exp, Math.log, Math.sin, Math.cos, Math.atan, Math.sqrt, Math.sign];

export function interpreter({ instructions, outputs }: Program): (x: number[]) => number[] {
  const [codes, as, bs] = [0, 1, 2].map((field) => Int32Array.from(instructions, (parts) => parts[field]));
  const constants = Float64Array.from(instructions, (parts) => parts[3]);
  const slots = constants.slice();
  return (x) => {
    for (let k = 0; k < slots.length; k++) {
      const code = codes[k];
      if (code === 4) slots[k] = slots[as[k]] * slots[bs[k]];
      else if (code === 2) slots[k] = slots[as[k]] + slots[bs[k]];
      else if (code === 3) slots[k] = slots[as[k]] - slots[bs[k]];
      else if (code === 5) slots[k] = slots[as[k]] / slots[bs[k]];
      else if (code === 1) slots[k] = x[constants[k]];
      else if (code > 5) slots[k] = FUNCTIONS[code - 6](slots[as[k]]);
    }
    return outputs.map((slot) => slots[slot]);
  };
}
