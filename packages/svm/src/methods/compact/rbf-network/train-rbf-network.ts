import { runInWorkspace } from '../../../evaluation/kernel-matrix.js';
import { ownOptions, type RunOptions } from '../../../input/run-options.js';
import { toColumn, toTable, type DenseRows } from '../../../input/table.js';
import { withKernel } from '../../../kernels/default-kernel.js';
import type { Kernel } from '../../../kernels/kernels.js';
import { checkMaxVectors, checkRoom } from '../../../kernels/requirements.js';
import { resolveKernel } from '../../../kernels/resolve-kernel.js';
import { ExpansionModel, type KernelModel } from '../../../models/kernel-model.js';
import type { Backend } from '../../../runtime/backend.js';
import { randomFrom } from '../../../sampling/random.js';
import { candidateCount, fitNetwork } from './fit-network.js';

export interface RbfNetworkOptions extends RunOptions {
  readonly kernel: Kernel;
  /** The most centres, up to 2,000. Default 100. */
  readonly maxVectors?: number;
  /** Decides which rows are tried as centres. Default 0. */
  readonly seed?: number;
  /** Forces WebAssembly or the native sweeps. Default: the native ones where they load. */
  readonly backend?: Backend;
}

/**
 * Fits a radial basis function network: least squares on the kernel values of a few rows, its centres, which are
 * chosen one by one to lower the error most. Only their number guards against overfitting.
 */
export async function trainRbfNetwork(
  rows: DenseRows,
  targets: ArrayLike<number>,
  options: Partial<RbfNetworkOptions> = {},
): Promise<KernelModel> {
  const settings = withKernel(rows, options);
  ownOptions('trainRbfNetwork', settings, ['kernel', 'maxVectors', 'seed', 'backend']);
  const { kernel, maxVectors = 100, seed, signal, backend } = settings;
  const resolved = resolveKernel(kernel);
  const random = randomFrom(seed);
  const table = toTable(rows);
  const column = toColumn('targets', targets, table.count);
  checkRoom('trainRbfNetwork', table.count, candidateCount(table.count, checkMaxVectors(maxVectors)));
  const parts = await runInWorkspace({ signal, backend }, (pool) =>
    fitNetwork(pool, resolved, table, column, maxVectors, random),
  );
  return Object.freeze(new ExpansionModel({ kernel, ...parts }));
}
