import { linear, polynomial, rbf, type BuiltInKernel } from '@golddigger/svm';
import type { Settings } from './task.js';

export function ourKernel({ kernel, gamma, degree, offset }: Settings): BuiltInKernel {
  if (kernel === 'rbf') return rbf(gamma);
  return kernel === 'linear' ? linear() : polynomial({ degree, gamma, offset });
}
