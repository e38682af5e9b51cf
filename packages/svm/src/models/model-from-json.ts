import { show } from '../input/checks.js';
import { kernelFromJSON } from '../kernels/kernel-from-json.js';
import type { Kernel } from '../kernels/kernels.js';
import { kernelModel, type KernelModel, type KernelModelJSON, type Model } from './kernel-model.js';
import { solvedModelFromJSON, type SvmModelJSON } from './solved-model.js';
import { storedType } from './stored-format.js';

/**
 * Restores a model from the result of its `toJSON`; it predicts identically. A model with a custom kernel needs
 * that kernel again. Name the kind of model you stored, as in `modelFromJSON<SvmModel>(json)`, to get its type.
 */
export function modelFromJSON<Restored extends Model = KernelModel>(
  json: unknown,
  options: { kernel?: Kernel } = {},
): Restored {
  return restore(json, options.kernel) as Restored;
}

function restore(json: unknown, custom: Kernel | undefined): Model {
  const type = storedType(json);
  const kernel = (): Kernel => kernelFromJSON((json as KernelModelJSON).kernel, custom);
  switch (type) {
    case 'kernel-model':
      return kernelModel({ ...(json as KernelModelJSON), kernel: kernel() });
    case 'svm':
      return solvedModelFromJSON(json as SvmModelJSON, kernel());
    default:
      throw new TypeError(`This JSON holds a ${show(type)}, which is not a model that this release knows.`);
  }
}
