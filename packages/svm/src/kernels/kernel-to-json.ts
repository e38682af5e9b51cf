import type { Kernel } from './kernels.js';
import { isBuiltIn, isOffset, type SimdKernel } from './resolve-kernel.js';

/** A kernel as stored. A custom one is code, so only the fact is recorded. */
export type KernelJSON =
  | SimdKernel
  | { readonly name: 'offset'; readonly kernel: KernelJSON; readonly constant: number }
  | { readonly name: 'ml-kernel'; readonly type: string; readonly options: Record<string, number> }
  | { readonly name: 'custom' };

export function kernelToJSON(kernel: Kernel): KernelJSON {
  if (isBuiltIn(kernel)) return { ...kernel };
  if (isOffset(kernel)) {
    const inner = kernelToJSON(kernel.kernel);
    // Whoever restores a custom kernel passes the very one they trained with, offset and all.
    return inner.name === 'custom' ? inner : { name: 'offset', kernel: inner, constant: kernel.constant };
  }
  if ('kernelType' in kernel && typeof kernel.kernelType === 'string') {
    // Each of ml-kernel's classes keeps its options in fields of the same names.
    const fields = Object.entries(kernel.kernelFunction ?? {}).filter(
      ([, value]) => typeof value === 'number',
    );
    return { name: 'ml-kernel', type: kernel.kernelType, options: Object.fromEntries(fields) };
  }
  return { name: 'custom' };
}
