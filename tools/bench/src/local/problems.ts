import { BARD, GAUSSIAN, KOWALIK_OSBORNE, MEYER, OSBORNE_1, OSBORNE_2 } from './measurements.js';

/** A sum of squared residuals. */
export interface TestProblem {
  name: string;
  start: number[];
  /** The published minima, to six digits. Some problems have a local one beside the global one. */
  minima: number[];
  residuals: string[];
}

/** The terms for i = 1 to `count`. */
const each = <T>(count: number, term: (i: number) => T): T[] =>
  Array.from({ length: count }, (_, k) => term(k + 1));
const sum = (count: number, term: (i: number) => string): string => `(${each(count, term).join(' + ')})`;
/** Variable i of ten, with zero beyond the ends. */
const x = (i: number): string => (i >= 1 && i <= 10 ? `x${i}` : '0');

const rosenbrock = (k: number): string[] => [`10 * (x${k + 2} - x${k + 1}^2)`, `1 - x${k + 1}`];

function powellSingular(k: number): string[] {
  const [a, b, c, d] = each(4, (i) => `x${k + i}`);
  return [`${a} + 10 * ${b}`, `sqrt(5) * (${c} - ${d})`, `(${b} - 2 * ${c})^2`, `sqrt(10) * (${a} - ${d})^2`];
}

function chebyshev(degree: number, of: string): string {
  if (degree < 2) return degree === 0 ? '1' : of;
  return `(2 * ${of} * ${chebyshev(degree - 1, of)} - ${chebyshev(degree - 2, of)})`;
}

/**
 * All 35 problems of Moré, Garbow and Hillstrom, Testing Unconstrained Optimization Software (1981), in the
 * paper's order and from its standard starts.
 */
export function testProblems(): TestProblem[] {
  const { exp, log, sin, cos } = Math;
  const grid = each(10, (i) => (i / 11) * (i / 11 - 1));
  const cube = (j: number): string => `(x${j} + ${j / 11} + 1)^3`;
  const weighted = sum(10, (j) => `${j} * (x${j} - 1)`);
  // prettier-ignore
  const table: [string, number[], number[], string[]][] = [
    ['Rosenbrock', [-1.2, 1], [0], rosenbrock(0)],
    ['Freudenstein-Roth', [0.5, -2], [0, 48.9842],
      ['x1 - 13 + ((5 - x2) * x2 - 2) * x2', 'x1 - 29 + ((x2 + 1) * x2 - 14) * x2']],
    ['Powell badly scaled', [0, 1], [0], ['1e4 * x1 * x2 - 1', 'exp(-x1) + exp(-x2) - 1.0001']],
    ['Brown badly scaled', [1, 1], [0], ['x1 - 1e6', 'x2 - 2e-6', 'x1 * x2 - 2']],
    ['Beale', [1, 1], [0], [1.5, 2.25, 2.625].map((y, k) => `${y} - x1 * (1 - x2^${k + 1})`)],
    ['Jennrich-Sampson', [0.3, 0.4], [124.362], each(10, (i) => `${2 + 2 * i} - exp(${i} * x1) - exp(${i} * x2)`)],
    ['Helical valley', [-1, 0, 0], [0],
      [`10 * (x3 - 10 * (atan(x2 / x1) / ${2 * Math.PI} + (1 - sign(x1)) / 4))`, '10 * (sqrt(x1^2 + x2^2) - 1)', 'x3']],
    ['Bard', [1, 1, 1], [8.21487e-3],
      each(15, (i) => `${BARD[i - 1]} - x1 - ${i} / (${16 - i} * x2 + ${Math.min(i, 16 - i)} * x3)`)],
    ['Gaussian', [0.4, 1, 0], [1.12793e-8],
      each(15, (i) => `x1 * exp(-x2 * (${(8 - i) / 2} - x3)^2 / 2) - ${GAUSSIAN[i - 1]}`)],
    ['Meyer', [0.02, 4000, 250], [87.9458], each(16, (i) => `x1 * exp(x2 / (${45 + 5 * i} + x3)) - ${MEYER[i - 1]}`)],
    ['Gulf', [5, 2.5, 0.15], [0],
      each(99, (i) => `exp(-exp(x3 / 2 * log((${25 + (-50 * log(i / 100)) ** (2 / 3)} - x2)^2)) / x1) - ${i / 100}`)],
    ['Box 3D', [0, 10, 20], [0],
      each(10, (i) => `exp(${-i / 10} * x1) - exp(${-i / 10} * x2) - x3 * ${exp(-i / 10) - exp(-i)}`)],
    ['Powell singular', [3, -1, 0, 1], [0], powellSingular(0)],
    ['Wood', [-3, -1, -3, -1], [0],
      [...rosenbrock(0), 'sqrt(90) * (x4 - x3^2)', '1 - x3', 'sqrt(10) * (x2 + x4 - 2)', '(x2 - x4) / sqrt(10)']],
    ['Kowalik-Osborne', [0.25, 0.39, 0.415, 0.39], [3.07505e-4],
      KOWALIK_OSBORNE.u.map((u, k) => `${KOWALIK_OSBORNE.y[k]} - x1 * ${u} * (${u} + x2) / (${u} * (${u} + x3) + x4)`)],
    ['Brown-Dennis', [25, 5, -5, -1], [85822.2],
      each(20, (i) => `(x1 + ${i / 5} * x2 - ${exp(i / 5)})^2 + (x3 + x4 * ${sin(i / 5)} - ${cos(i / 5)})^2`)],
    ['Osborne 1', [0.5, 1.5, -1, 0.01, 0.02], [5.46489e-5],
      OSBORNE_1.map((y, k) => `${y} - x1 - x2 * exp(${-10 * k} * x4) - x3 * exp(${-10 * k} * x5)`)],
    ['Biggs EXP6', [1, 2, 1, 1, 1, 1], [0, 5.65565e-3],
      each(13, (i) => -i / 10).map((t) => `x3 * exp(${t} * x1) - x4 * exp(${t} * x2) + x6 * exp(${t} * x5)
        - ${exp(t) - 5 * exp(10 * t) + 3 * exp(4 * t)}`)],
    ['Osborne 2', [1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5], [4.01377e-2],
      OSBORNE_2.map((y, k) => `${y} - x1 * exp(${-k / 10} * x5)
        - ${sum(3, (j) => `x${j + 1} * exp(-(${k / 10} - x${j + 8})^2 * x${j + 5})`)}`)],
    ['Watson', each(6, () => 0), [2.28767e-3],
      [...each(29, (i) => `${sum(5, (j) => `${j * (i / 29) ** (j - 1)} * x${j + 1}`)}
        - ${sum(6, (j) => `${(i / 29) ** (j - 1)} * x${j}`)}^2 - 1`), 'x1', 'x2 - x1^2 - 1']],
    ['Extended Rosenbrock', each(5, () => [-1.2, 1]).flat(), [0], [0, 2, 4, 6, 8].flatMap(rosenbrock)],
    ['Extended Powell', each(3, () => [3, -1, 0, 1]).flat(), [0], [0, 4, 8].flatMap(powellSingular)],
    ['Penalty I', each(10, (j) => j), [7.08765e-5],
      [...each(10, (i) => `sqrt(1e-5) * (x${i} - 1)`), `${sum(10, (j) => `x${j}^2`)} - 0.25`]],
    ['Penalty II', each(10, () => 0.5), [2.9366e-4],
      ['x1 - 0.2',
        ...each(9, (i) => `sqrt(1e-5) * (exp(x${i + 1} / 10) + exp(x${i} / 10) - ${exp((i + 1) / 10) + exp(i / 10)})`),
        ...each(9, (i) => `sqrt(1e-5) * (exp(x${i + 1} / 10) - ${exp(-0.1)})`),
        `${sum(10, (j) => `${11 - j} * x${j}^2`)} - 1`]],
    ['Variably dimensioned', each(10, (j) => 1 - j / 10), [0],
      [...each(10, (i) => `x${i} - 1`), weighted, `${weighted}^2`]],
    ['Trigonometric', each(10, () => 0.1), [0],
      each(10, (i) => `10 - ${sum(10, (j) => `cos(x${j})`)} + ${i} * (1 - cos(x${i})) - sin(x${i})`)],
    ['Brown almost-linear', each(10, () => 0.5), [0, 1],
      [...each(9, (i) => `x${i} + ${sum(10, x)} - 11`), `${each(10, x).join(' * ')} - 1`]],
    ['Discrete boundary value', grid, [0], each(10, (i) => `2 * x${i} - ${x(i - 1)} - ${x(i + 1)} + ${cube(i)} / 242`)],
    ['Discrete integral', grid, [0],
      each(10, (i) => `x${i} + ${sum(10, (j) => `${Math.min(i, j) * (11 - Math.max(i, j)) / 121} * ${cube(j)}`)} / 22`)],
    ['Broyden tridiagonal', each(10, () => -1), [0],
      each(10, (i) => `(3 - 2 * x${i}) * x${i} - ${x(i - 1)} - 2 * ${x(i + 1)} + 1`)],
    ['Broyden banded', each(10, () => -1), [0],
      each(10, (i) => `x${i} * (2 + 5 * x${i}^2) + 1
        - ${[-5, -4, -3, -2, -1, 1].map((k) => `${x(i + k)} * (1 + ${x(i + k)})`).join(' - ')}`)],
    ['Linear, full rank', each(10, () => 1), [10], each(20, (i) => `${x(i)} - ${sum(10, x)} / 10 - 1`)],
    ['Linear, rank 1', each(10, () => 1), [380 / 82], each(20, (i) => `${i} * ${sum(10, (j) => `${j} * x${j}`)} - 1`)],
    ['Linear, zero rows', each(10, () => 1), [454 / 74],
      each(20, (i) => `${i < 20 ? i - 1 : 0} * ${sum(8, (j) => `${j + 1} * x${j + 1}`)} - 1`)],
    ['Chebyquad', each(8, (j) => j / 9), [3.51687e-3],
      each(8, (i) => `${sum(8, (j) => chebyshev(i, `(2 * x${j} - 1)`))} / 8 + ${i % 2 ? 0 : 1 / (i * i - 1)}`)],
  ];
  return table.map(([name, start, minima, residuals]) => ({ name, start, minima, residuals }));
}
