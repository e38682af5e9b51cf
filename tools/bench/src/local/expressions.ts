/** In the order of the operation codes that the C++ peer knows. */
// prettier-ignore
export const OPERATIONS = [
  'constant', 'variable', '+', '-', '*', '/', 'exp', 'log', 'sin', 'cos', 'atan', 'sqrt', 'sign',
] as const;

export type Operation = (typeof OPERATIONS)[number];

export interface Expression {
  id: number;
  operation: Operation;
  operands: Expression[];
  /** The value of a constant, or the index of a variable. */
  constant: number;
}

/** Builds and differentiates expressions. Equal ones are shared, which keeps second derivatives small. */
export class Expressions {
  private readonly known = new Map<string, Expression>();
  private readonly derivatives = new Map<string, Expression>();
  private readonly zero = this.constant(0);
  private readonly one = this.constant(1);

  constant(value: number): Expression {
    return this.share('constant', [], value);
  }

  variable(index: number): Expression {
    return this.share('variable', [], index);
  }

  apply(operation: Operation, ...operands: Expression[]): Expression {
    const [a, b] = operands;
    const { zero, one } = this;
    if (operation === '+' && a === zero) return b;
    if ((operation === '+' || operation === '-') && b === zero) return a;
    if (operation === '*' && (a === zero || b === one)) return a;
    if (operation === '*' && (b === zero || a === one)) return b;
    if (operation === '/' && a === zero) return a;
    return this.share(operation, operands, 0);
  }

  derivative(of: Expression, variable: number): Expression {
    const key = `${of.id} ${variable}`;
    const derivative = this.derivatives.get(key) ?? this.differentiate(of, variable);
    this.derivatives.set(key, derivative);
    return derivative;
  }

  private differentiate(of: Expression, variable: number): Expression {
    const [a, b] = of.operands;
    const [da, db] = of.operands.map((operand) => this.derivative(operand, variable));
    const apply = this.apply.bind(this);
    switch (of.operation) {
      case 'constant':
      case 'sign':
        return this.zero;
      case 'variable':
        return of.constant === variable ? this.one : this.zero;
      case '+':
      case '-':
        return apply(of.operation, da, db);
      case '*':
        return apply('+', apply('*', da, b), apply('*', a, db));
      case '/':
        return apply('/', apply('-', da, apply('*', of, db)), b);
      case 'exp':
        return apply('*', of, da);
      case 'log':
        return apply('/', da, a);
      case 'sin':
        return apply('*', apply('cos', a), da);
      case 'cos':
        return apply('-', this.zero, apply('*', apply('sin', a), da));
      case 'atan':
        return apply('/', da, apply('+', this.one, apply('*', a, a)));
      case 'sqrt':
        return apply('/', da, apply('+', of, of));
    }
  }

  private share(operation: Operation, operands: Expression[], constant: number): Expression {
    const key = `${operation} ${operands.map(({ id }) => id).join()} ${constant}`;
    const expression = this.known.get(key) ?? { id: this.known.size, operation, operands, constant };
    this.known.set(key, expression);
    return expression;
  }
}
