import type { Vector } from '../core/algebra/vector.js';
import { describe, isList } from '../core/input/describe.js';
import { checkFlag, lengthOf } from '../core/input/structure.js';

export interface Sense {
  /** Seek the greatest total instead of the least. Then -Infinity is what forbids a choice. */
  maximize?: boolean;
}

/** What the exact discrete solvers return. */
export interface DiscreteOptimum<X = number[]> {
  /** The best choice. */
  x: X;
  /** Its total. It is infinite if every choice is forbidden, and then `x` is empty. */
  y: number;
}

/** Sums of many such costs still cannot overflow. */
const LARGEST_COST = 1e290;

/** @internal The factor that turns the caller's numbers into costs to minimize. */
export function signOf({ maximize = false }: Sense): number {
  checkFlag('maximize', maximize);
  return maximize ? -1 : 1;
}

/** @internal Whether `sign * value` is a cost: a number that is safe to add up, or Infinity for a forbidden choice. */
export function isCost(value: unknown, sign: number): value is number {
  return typeof value === 'number' && (Math.abs(value) <= LARGEST_COST || value === sign * Infinity);
}

/** @internal */
export function refuseCost(name: string, value: unknown, sign: number): never {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, but is ${describe(value)}.`);
  const infinite = sign === 0 ? 'infinite' : sign * Infinity;
  throw new RangeError(`${name} must be within ±${LARGEST_COST} or be ${infinite}, but is ${value}.`);
}

/** @internal The counts of rows and columns, judged by the first row. */
export function shapeOf(name: string, matrix: unknown): [number, number] {
  if (!Array.isArray(matrix))
    throw new TypeError(`${name} must be an array of rows, but is ${describe(matrix)}.`);
  return [matrix.length, matrix.length === 0 ? 0 : lengthOf(`${name}[0]`, matrix[0])];
}

/** @internal */
export function checkCosts(
  name: string,
  matrix: unknown,
  [rows, columns]: readonly number[],
  sign: number,
): void {
  const [count] = shapeOf(name, matrix);
  if (count !== rows) throw new RangeError(`${name} must have ${rows} rows, but has ${count}.`);
  for (let i = 0; i < rows; i++) checkRow(name, i, rowAt(name, matrix as Vector[], i, columns), sign);
}

/** @internal Row i of a matrix, if it has that many columns. */
export function rowAt(name: string, matrix: readonly Vector[], i: number, columns: number): Vector {
  if (isList(matrix[i]) && matrix[i].length === columns) return matrix[i];
  throw new RangeError(`${name}[${i}] must be an array of length ${columns}, but is ${describe(matrix[i])}.`);
}

/** @internal */
export function checkRow(name: string, i: number, row: Vector, sign: number): void {
  for (let j = 0; j < row.length; j++)
    if (!isCost(row[j], sign)) refuseCost(`${name}[${i}][${j}]`, row[j], sign);
}

/** @internal Copies `sign * matrix`, row after row. */
export function readCosts(
  name: string,
  matrix: readonly Vector[],
  shape: readonly number[],
  sign: number,
): Float64Array {
  checkCosts(name, matrix, shape, sign);
  const [rows, columns] = shape;
  const costs = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++)
    for (let j = 0, row = matrix[i]; j < columns; j++) costs[i * columns + j] = sign * row[j];
  return costs;
}

/** @internal */
export function transposed(flat: Float64Array, rows: number, columns: number): Float64Array {
  const turned = new Float64Array(flat.length);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) turned[j * rows + i] = flat[i * columns + j];
  return turned;
}
