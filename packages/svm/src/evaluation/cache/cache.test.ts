import { overlappingClasses } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { allIndices, toTable } from '../../input/table.js';
import { linear, polynomial, rbf, sigmoid } from '../../kernels/kernels.js';
import { resolveKernel } from '../../kernels/resolve-kernel.js';
import { runAtOnce } from '../../runtime/steps.js';
import { withPool } from '../../runtime/with-pool.js';
import { CachedEvaluator } from './cached-evaluator.js';
import { DenseRows } from './dense-rows.js';
import { layOut } from './kernel-rows.js';
import { SharedRows } from './shared-rows.js';

const { rows, labels } = overlappingClasses({ count: 330, features: 9, classes: [0, 1, 1, 2, 2, 2] });
const classes = [0, 1, 2].map((label) => allIndices(rows.length).filter((row) => labels[row] === label));

// The smallest cache holds 64 rows, so it keeps evicting, and the shared rows soon have no room.
describe.each([
  { nonzeros: 9, isWhole: true },
  { nonzeros: 0, isWhole: false },
])('from a panel with %j', (packing) =>
  it.each([
    [rbf(0.1), 1e4, 1],
    [rbf(0.1), 0, 2 ** 24],
    [linear(), 0, 20_000],
    [polynomial({ gamma: 0.1, offset: 1 }), 0, 20_000],
    [sigmoid({ gamma: 0.1 }), 0, 2 ** 24],
  ])(
    'sums %j by its definition for pair after pair, losing %d roundings, in %d bytes',
    (kernel, loss, bytes) =>
      withPool(async ({ workspace, scheduler }) => {
        const layout = layOut(classes);
        const dense = new DenseRows(
          resolveKernel(kernel),
          toTable(rows),
          layout,
          { centre: new Float64Array(9).fill(1), allowedLoss: loss, ...packing },
          workspace,
          scheduler,
        );
        const evaluator = new CachedEvaluator(
          new SharedRows(dense, layout, bytes, workspace),
          rows.length,
          bytes,
          workspace,
        );
        const totals = { values: workspace.allocate(rows.length * 8 + 64), errors: 0 };
        for (const pair of [
          [0, 1],
          [1, 2],
          [0, 2],
        ]) {
          const members = pair.flatMap((label) => [...classes[label]]).map((row) => rows[row]);
          const samples = allIndices(members.length);
          evaluator.cover(pair.map((label) => layout.blocks[label]));
          for (const sources of [samples.filter((sample) => sample % 3 === 0), samples.toReversed()]) {
            // Weights that sum to 0, as the solver's do.
            const beta = new Float64Array(members.length);
            sources.forEach((sample, at) => (beta[sample] = at - (sources.length - 1) / 2));
            const sums = workspace.doubles(totals.values, members.length).fill(0);
            runAtOnce(
              evaluator.addSums(
                totals,
                samples,
                sources,
                Float64Array.from(sources, (sample) => beta[sample]),
              ),
            );
            const shift = evaluator.shiftOf(beta);
            const errors = members.map((row, at) =>
              Math.abs(
                members.reduce((sum, other, s) => sum + beta[s] * kernel.compute(row, other), 0) -
                  sums[at] -
                  shift,
              ),
            );
            expect(Math.max(...errors)).toBeLessThan(1e-8);
          }
        }
        return true;
      }),
  ),
);
