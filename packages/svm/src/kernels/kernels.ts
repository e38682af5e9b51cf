import { checkFinite, checkInteger, checkOptions, checkPositive } from '../input/checks.js';
import type { Row } from '../input/table.js';

/** Any symmetric function of two rows. Your own run in JavaScript, on the calling thread. */
export interface CustomKernel {
  compute(a: number[], b: number[]): number;
}

/** A `new Kernel(name, options)` of the ml-kernel package. */
export interface MlKernel {
  readonly kernelType: unknown;
  readonly kernelFunction?: CustomKernel;
}

interface Named<Name extends string> {
  readonly name: Name;
  compute(a: Row, b: Row): number;
}

export interface RbfKernel extends Named<'rbf'> {
  readonly gamma: number;
}

export type LinearKernel = Named<'linear'>;

export interface PolynomialKernel extends Named<'polynomial'> {
  readonly degree: number;
  readonly gamma: number;
  readonly offset: number;
}

export interface SigmoidKernel extends Named<'sigmoid'> {
  readonly gamma: number;
  readonly offset: number;
}

/** The kernels that run in WebAssembly SIMD and on several threads. */
export type BuiltInKernel = RbfKernel | LinearKernel | PolynomialKernel | SigmoidKernel;

export interface OffsetKernel extends Named<'offset'> {
  readonly kernel: Kernel;
  readonly constant: number;
}

export type Kernel = BuiltInKernel | OffsetKernel | CustomKernel | MlKernel;

/** Marks the kernels made here, so that a user's kernel that happens to be named 'rbf' is still called. */
export const BUILT_IN = '@golddigger/svm built-in';

function builtIn<K extends BuiltInKernel>(kernel: K): K {
  Object.defineProperty(kernel, 'compute', { enumerable: false });
  return Object.freeze(Object.defineProperty(kernel, BUILT_IN, { value: true }));
}

export function dot(a: Row, b: Row): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export function squaredDistance(a: Row, b: Row): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

/** exp(-gamma · |a - b|²) */
export function rbf(gamma: number): RbfKernel {
  checkPositive('gamma', gamma);
  return builtIn<RbfKernel>({
    name: 'rbf',
    gamma,
    compute: (a, b) => Math.exp(-gamma * squaredDistance(a, b)),
  });
}

/** a · b */
export function linear(): LinearKernel {
  return builtIn<LinearKernel>({ name: 'linear', compute: dot });
}

/** (gamma · a · b + offset)^degree. The defaults are degree 3, gamma 1 and offset 0. */
export function polynomial(
  options: { degree?: number; gamma?: number; offset?: number } = {},
): PolynomialKernel {
  const {
    degree = 3,
    gamma = 1,
    offset = 0,
  } = checkOptions('polynomial', options, ['degree', 'gamma', 'offset']);
  checkInteger('degree', degree, 1);
  if (degree > 100) throw new RangeError(`degree must be at most 100, but is ${degree}.`);
  checkPositive('gamma', gamma);
  checkFinite('offset', offset);
  const compute = (a: Row, b: Row): number => (gamma * dot(a, b) + offset) ** degree;
  return builtIn<PolynomialKernel>({ name: 'polynomial', degree, gamma, offset, compute });
}

/** tanh(gamma · a · b + offset). The defaults are gamma 1 and offset 0. It is not positive definite. */
export function sigmoid(options: { gamma?: number; offset?: number } = {}): SigmoidKernel {
  const { gamma = 1, offset = 0 } = checkOptions('sigmoid', options, ['gamma', 'offset']);
  checkPositive('gamma', gamma);
  checkFinite('offset', offset);
  const compute = (a: Row, b: Row): number => Math.tanh(gamma * dot(a, b) + offset);
  return builtIn<SigmoidKernel>({ name: 'sigmoid', gamma, offset, compute });
}
