import { checkNotNegative } from '../input/checks.js';
import { kernelFunction } from './kernel-function.js';
import type { Kernel, OffsetKernel } from './kernels.js';
import { isOffset, OFFSET, resolveKernel } from './resolve-kernel.js';

/**
 * kernel(a, b) + constant, as fast as `kernel` itself. It gives a bias to the learners that have none of their own;
 * a support vector machine has one, and finds the same function with or without it.
 */
export function offsetKernel(kernel: Kernel, constant: number): OffsetKernel {
  const inner = kernelFunction(resolveKernel(kernel));
  checkNotNegative('constant', constant);
  if (isOffset(kernel)) return offsetKernel(kernel.kernel, kernel.constant + constant);
  const offset: OffsetKernel = {
    name: 'offset',
    kernel,
    constant,
    compute: (a, b) => inner(a, b) + constant,
  };
  Object.defineProperty(offset, 'compute', { enumerable: false });
  return Object.freeze(Object.defineProperty(offset, OFFSET, { value: true }));
}
