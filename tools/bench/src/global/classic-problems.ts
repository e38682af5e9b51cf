import { cube, sum, type Problem } from './problem.js';

const { abs, cos, exp, sin, sqrt, E, PI } = Math;

export function rosenbrock(x: number[]): number {
  return sum(x.slice(1), (next, i) => 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2);
}

export function ackley(x: number[]): number {
  const mean = (term: (value: number) => number): number => sum(x, term) / x.length;
  return 20 + E - 20 * exp(-0.2 * sqrt(mean((v) => v * v))) - exp(mean((v) => cos(2 * PI * v)));
}

export function styblinskiTang(x: number[]): number {
  return sum(x, (v) => v ** 4 - 16 * v ** 2 + 5 * v) / 2;
}

export function levy(x: number[]): number {
  const w = x.map((v) => 1 + (v - 1) / 4);
  const last = w[w.length - 1];
  const middle = sum(w.slice(0, -1), (v) => (v - 1) ** 2 * (1 + 10 * sin(PI * v + 1) ** 2));
  return sin(PI * w[0]) ** 2 + middle + (last - 1) ** 2 * (1 + sin(2 * PI * last) ** 2);
}

function hartmann(rates: number[][], centres: number[][]): Problem['f'] {
  return (x) =>
    -sum(
      [1, 1.2, 3, 3.2],
      (depth, i) => depth * exp(-sum(x, (v, j) => rates[i][j] * (v - centres[i][j] / 1e4) ** 2)),
    );
}

/** Ten standard test functions, the same for every seed. */
export function classicProblems(): Problem[] {
  return [
    {
      name: 'Holder table 2',
      f: ([x, y]) => -abs(sin(x) * cos(y) * exp(abs(1 - sqrt(x * x + y * y) / PI))),
      ...cube(2, -10, 10),
      minimum: -19.20850256788675,
    },
    {
      name: 'Branin 2',
      f: ([x, y]) =>
        (y - (5.1 * x * x) / (4 * PI * PI) + (5 * x) / PI - 6) ** 2 + 10 * (1 - 1 / (8 * PI)) * cos(x) + 10,
      lower: [-5, 0],
      upper: [10, 15],
      minimum: 5 / (4 * PI),
    },
    {
      name: 'Six-hump camel 2',
      f: ([x, y]) => (4 - 2.1 * x * x + x ** 4 / 3) * x * x + x * y + (4 * y * y - 4) * y * y,
      lower: [-3, -2],
      upper: [3, 2],
      minimum: -1.031628453489877,
    },
    {
      name: 'Goldstein-Price 2',
      f: ([x, y]) =>
        (1 + (x + y + 1) ** 2 * (19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y)) *
        (30 + (2 * x - 3 * y) ** 2 * (18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y)),
      ...cube(2, -2, 2),
      minimum: 3,
    },
    { name: 'Rosenbrock 3', f: rosenbrock, ...cube(3, -2, 2), minimum: 0 },
    {
      name: 'Hartmann 3',
      f: hartmann(
        [
          [3, 10, 30],
          [0.1, 10, 35],
          [3, 10, 30],
          [0.1, 10, 35],
        ],
        [
          [3689, 1170, 2673],
          [4699, 4387, 7470],
          [1091, 8732, 5547],
          [381, 5743, 8828],
        ],
      ),
      ...cube(3, 0, 1),
      minimum: -3.862779787332663,
    },
    {
      name: 'Hartmann 6',
      f: hartmann(
        [
          [10, 3, 17, 3.5, 1.7, 8],
          [0.05, 10, 17, 0.1, 8, 14],
          [3, 3.5, 1.7, 10, 17, 8],
          [17, 8, 0.05, 10, 0.1, 14],
        ],
        [
          [1312, 1696, 5569, 124, 8283, 5886],
          [2329, 4135, 8307, 3736, 1004, 9991],
          [2348, 1451, 3522, 2883, 3047, 6650],
          [4047, 8828, 8732, 5743, 1091, 381],
        ],
      ),
      ...cube(6, 0, 1),
      minimum: -3.322368011415515,
    },
    { name: 'Styblinski-Tang 4', f: styblinskiTang, ...cube(4, -5, 5), minimum: 4 * -39.16616570377142 },
    { name: 'Levy 5', f: levy, ...cube(5, -10, 10), minimum: 0 },
    { name: 'Ackley 3', f: ackley, ...cube(3, -15, 30), minimum: 0 },
  ];
}
