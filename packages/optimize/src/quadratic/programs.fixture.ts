import { seededRandom } from '@golddigger/testing';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/**
 * A convex program of any rank. Odd seeds give small whole numbers, which make ties, repeated rows and degenerate
 * corners common. A `feasible` one has constraints that hold at a hidden point, many of them tightly.
 */
export function randomProgram(seed, { size, feasible, boxed }) {
  const { uniform, normal } = seededRandom(seed);
  const below = (count) => Math.floor(uniform() * count);
  const number = seed % 2 ? () => below(5) - 2 : normal;
  const n = 1 + below(size);
  const factors = list(below(n + 2), () => list(n, number));
  const point = list(n, number);
  const gap = () => (below(2) ? 0 : Math.abs(number()));
  const constraints = (count, slack) => {
    const rows = list(count, () => list(n, number));
    return { rows, values: rows.map((row) => (feasible ? dot(row, point) + slack() : number())) };
  };
  return {
    hessian: list(n, (i) => list(n, (j) => factors.reduce((sum, row) => sum + row[i] * row[j], 0))),
    gradient: list(n, number),
    options: {
      lower: point.map((value) => (boxed || below(2) ? value - gap() - below(2) : -Infinity)),
      upper: point.map((value) => (boxed || below(2) ? value + gap() + below(2) : Infinity)),
      equalities: constraints(below(2) * below(n + 1), () => 0),
      inequalities: constraints(below(size + 2), gap),
    },
  };
}

/** The least value over the stationary points of every face, or Infinity if none of them is feasible. */
export function bruteForce({ hessian, gradient, options: { lower, upper, equalities, inequalities } }) {
  const n = gradient.length;
  const pairs = ({ rows, values }) => rows.map((row, i) => [row, values[i]]);
  const axis = (j, sign) => list(n, (i) => (i === j ? sign : 0));
  const walls = [
    ...pairs(inequalities),
    ...lower.map((bound, j) => [axis(j, -1), -bound]),
    ...upper.map((bound, j) => [axis(j, 1), bound]),
  ].filter(([, value]) => value < Infinity);
  const visit = (held, first, room) => {
    const system = new Matrix([
      ...hessian.map((row, i) => [...row, ...held.map(([normal]) => normal[i])]),
      ...held.map(([normal]) => [...normal, ...held.map(() => 0)]),
    ]);
    const side = Matrix.columnVector([...gradient.map((slope) => -slope), ...held.map(([, value]) => value)]);
    const x = new SingularValueDecomposition(system).solve(side).to1DArray().slice(0, n);
    const inside =
      walls.every(([row, value]) => dot(row, x) <= value + 1e-9) &&
      pairs(equalities).every(([row, value]) => Math.abs(dot(row, x) - value) <= 1e-9);
    let least = inside
      ? dot(gradient, x) +
        dot(
          x,
          hessian.map((row) => dot(row, x)),
        ) /
          2
      : Infinity;
    for (let k = first; room > 0 && k < walls.length; k++)
      least = Math.min(least, visit([...held, walls[k]], k + 1, room - 1));
    return least;
  };
  return visit(pairs(equalities), 0, n);
}

/** The same program with each variable, each row and the objective in a unit of up to `10 ** ±digits`. */
export function inOtherUnits(seed, { hessian, gradient, options }, digits) {
  const { uniform } = seededRandom(-seed);
  const unit = () => 10 ** (digits * (2 * uniform() - 1));
  const [units, worth] = [gradient.map(unit), unit()];
  const convert = ({ rows, values }) => {
    const weights = values.map(unit);
    return {
      rows: rows.map((row, i) => row.map((entry, j) => entry * units[j] * weights[i])),
      values: values.map((value, i) => value * weights[i]),
    };
  };
  return {
    worth,
    hessian: hessian.map((row, i) => row.map((entry, j) => entry * (units[i] * units[j]) * worth)),
    gradient: gradient.map((slope, j) => slope * units[j] * worth),
    options: {
      lower: options.lower.map((bound, j) => bound / units[j]),
      upper: options.upper.map((bound, j) => bound / units[j]),
      equalities: convert(options.equalities),
      inequalities: convert(options.inequalities),
    },
  };
}

/** The largest breach of the conditions that prove x a minimum: feasibility, stationarity and slackness. */
export function breach({ hessian, gradient, options }, { x, multipliers }) {
  const slopes = hessian.map((row, j) => dot(row, x) + gradient[j]);
  const breaches = ['equalities', 'inequalities'].flatMap((kind) =>
    options[kind].rows.flatMap((row, i) => {
      const [excess, multiplier] = [dot(row, x) - options[kind].values[i], multipliers[kind][i]];
      row.forEach((entry, j) => (slopes[j] += multiplier * entry));
      return kind === 'equalities'
        ? [Math.abs(excess)]
        : [excess, -multiplier, Math.min(multiplier, -excess)];
    }),
  );
  const pressed = slopes.map((slope, j) =>
    Math.min(Math.abs(slope), slope > 0 ? x[j] - options.lower[j] : options.upper[j] - x[j]),
  );
  return Math.max(...breaches, ...pressed) / Math.max(1, ...x.map(Math.abs));
}

/**
 * A sparse convex program in a box, built around a point that meets the optimality conditions, often degenerately. The
 * share `dust` of its rows' zeros are rounding error, which the values and the gradient allow for.
 */
export function solvedProgram(seed, size, dust = 0) {
  const { uniform, normal } = seededRandom(seed);
  const below = (count) => Math.floor(uniform() * count);
  const number = () => below(2) * (seed % 2 ? below(7) - 3 : normal());
  const n = 1 + below(size);
  const [x, factors] = [list(n, number), list(below(2) * below(n + 2), () => list(n, number))];
  const hessian = list(n, (i) => list(n, (j) => factors.reduce((sum, row) => sum + row[i] * row[j], 0)));
  const [curved, pushes] = [hessian.map((row) => dot(row, x)), list(n, number)];
  const gradient = pushes.map((push, j) => push - curved[j]);
  const constraints = (count, sign) => {
    const rows = list(count, () => list(n, number)).map((row) =>
      row.map((entry) => entry || (dust && row.some(Boolean) && uniform() < dust ? 6e-17 * normal() : 0)),
    );
    const values = rows.map((row) => {
      const multiplier = sign(number());
      row.forEach((entry, j) => (gradient[j] -= multiplier * entry));
      return dot(row, x) + (multiplier === 0 && sign(-1) > 0 ? below(3) : 0);
    });
    return { rows, values };
  };
  const options = {
    lower: x.map((value, j) => value - (pushes[j] > 0 ? 0 : below(5))),
    upper: x.map((value, j) => value + (pushes[j] < 0 ? 0 : 1 + below(5))),
    equalities: constraints(below(2) * below(n), Number),
    inequalities: constraints(below(2 * n), Math.abs),
  };
  return { hessian, gradient, options, least: dot(gradient, x) + dot(x, curved) / 2 };
}
