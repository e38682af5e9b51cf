import { Kernel as NamedMlKernel } from 'ml-kernel';
import { checkFinite, show } from '../input/checks.js';
import type { KernelJSON } from './kernel-to-json.js';
import { linear, polynomial, rbf, sigmoid, type Kernel } from './kernels.js';
import { offsetKernel } from './offset-kernel.js';

/** `custom` stands in for a kernel that JSON could not hold. */
export function kernelFromJSON(json: KernelJSON, custom: Kernel | undefined): Kernel {
  // A missing parameter is damage, and must not fall back to a default.
  const stored = (name: string): number => checkFinite(`kernel.${name}`, Reflect.get(json, name));
  switch (json?.name) {
    case 'rbf':
      return rbf(stored('gamma'));
    case 'linear':
      return linear();
    case 'polynomial':
      return polynomial({ degree: stored('degree'), gamma: stored('gamma'), offset: stored('offset') });
    case 'sigmoid':
      return sigmoid({ gamma: stored('gamma'), offset: stored('offset') });
    case 'offset':
      return offsetKernel(kernelFromJSON(json.kernel, custom), stored('constant'));
    case 'ml-kernel':
      return new NamedMlKernel(json.type, json.options);
    case 'custom':
      if (custom) return custom;
      throw new TypeError('This model uses a custom kernel, which JSON cannot hold: pass it as { kernel }.');
    default:
      throw new TypeError(`The model names an unknown kernel, ${show((json as { name?: unknown })?.name)}.`);
  }
}
