import type { Problem, Solution, SolverProgress } from '../solver/problem.js';

export type Order =
  | { kind: 'join'; module: WebAssembly.Module; memory: WebAssembly.Memory; thread: number }
  | { kind: 'help'; shift: number }
  | { kind: 'solve'; problem: Problem };

export type Reply =
  | { kind: 'progress'; progress: SolverProgress }
  | { kind: 'solved'; solution: Solution }
  | { kind: 'failed'; error: unknown };
