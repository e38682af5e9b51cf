import type { Row } from '../input/table.js';
import { dot, squaredDistance } from './kernels.js';
import type { ResolvedKernel } from './resolve-kernel.js';

/** The kernel of any two rows, typed arrays included. */
export function kernelFunction(kernel: ResolvedKernel): (a: Row, b: Row) => number {
  const { constant = 0 } = kernel;
  switch (kernel.name) {
    case 'rbf':
      return (a, b) => Math.exp(-kernel.gamma * squaredDistance(a, b)) + constant;
    case 'linear':
      return (a, b) => dot(a, b) + constant;
    case 'polynomial':
      return (a, b) => (kernel.gamma * dot(a, b) + kernel.offset) ** kernel.degree + constant;
    case 'sigmoid':
      return (a, b) => Math.tanh(kernel.gamma * dot(a, b) + kernel.offset) + constant;
    case 'custom':
      return (a, b) => kernel.compute(Array.from(a), Array.from(b)) + constant;
  }
}
