import { seededRandom } from '@golddigger/testing';
import { expect, it } from 'vitest';
import { allIndices, toTable } from '../input/table.js';
import { runAtOnce } from '../runtime/steps.js';
import { withPool } from '../runtime/with-pool.js';
import { SimdEvaluator } from './simd-evaluator.js';

/** The largest share of its error bound that a float32 kernel value uses, against the definition in float64. */
function worstShareOfBound(levels, repeats) {
  const count = levels.length;
  const rows = levels.map((level) => new Array(repeats).fill(level));
  const gamma = 4 / repeats;
  return withPool(async ({ workspace, scheduler }) => {
    const evaluator = new SimdEvaluator({ name: 'rbf', gamma }, toTable(rows), workspace, scheduler);
    expect(evaluator.prepareFastest()).toBe('Single');
    const totals = { values: workspace.allocate(count * 8), errors: workspace.allocate(count * 8) };
    const [values, errors] = [totals.values, totals.errors].map((at) => workspace.doubles(at, count));
    const targets = allIndices(count);
    const shares = levels.flatMap((source, s) => {
      values.fill(0);
      errors.fill(0);
      runAtOnce(evaluator.addSums(totals, targets, Int32Array.of(s), Float64Array.of(1), 'Single'));
      return levels.map((level, t) => Math.abs(values[t] - Math.exp(-4 * (level - source) ** 2)) / errors[t]);
    });
    return Math.max(...shares);
  });
}

// Equal columns tend to round the same way at every step, so that their errors add up rather than cancel.
it.each([1, 40, 400, 4000])('bounds the float32 error on a column repeated %i times', async (repeats) => {
  const random = seededRandom(repeats);
  const levels = Array.from({ length: 128 }, () => 2 * random.uniform() - 1);
  const share = await worstShareOfBound(levels, repeats);
  expect(share).toBeLessThanOrEqual(1);
  expect(share).toBeGreaterThan(0.01);
});
