import { seededRandom } from '@golddigger/testing';
import { expect, it } from 'vitest';
import { SimdEvaluator } from '../../evaluation/simd-evaluator.js';
import { rbf } from '../../index.js';
import { toTable } from '../../input/table.js';
import { wave } from '../../methods/regression/optimality.fixture.js';
import { runAtOnce } from '../../runtime/steps.js';
import { withPoolSync } from '../../runtime/with-pool.js';
import { ActiveSet } from '../active-set.js';
import { DualState } from '../dual-state.js';
import { auditedGap } from './audit.js';
import { gapOf, sumsOf } from './gap.fixture.js';

const COUNT = 100;
const { rows } = wave({ count: COUNT, features: 2 });
const all = [...rows.keys()];

/** Audits random coefficients, whose true gradients are within 0.5 of 0 and are known only to within `bound`. */
function audit({ seed, bound, split }) {
  const { uniform } = seededRandom(seed);
  const start = Float64Array.from(all, () => [-1, -0.5, 0, 0.5, 1][Math.floor(5 * uniform())]);
  const sums = sumsOf(rbf(1), rows, start);
  const targets = Float64Array.from(sums, (sum) => sum + uniform() - 0.5);
  const [lower, upper] = [-1, 1].map((limit) => new Float64Array(COUNT).fill(limit));
  const dual = { targets, lower, upper, epsilon: 0.2, start, split, tolerance: 1, maxIterations: 0 };
  const state = new DualState(dual);
  for (const i of all) state.gradient[i] = sums[i] - targets[i] + bound * (2 * uniform() - 1);
  state.error.fill(bound);
  const gap = withPoolSync(undefined, ({ workspace, scheduler }) => {
    const evaluator = new SimdEvaluator({ name: 'rbf', gamma: 1 }, toTable(rows), workspace, scheduler);
    return runAtOnce(auditedGap(new ActiveSet(state, evaluator, workspace)));
  });
  const groups = [all.slice(0, split ?? COUNT), all.slice(split ?? COUNT)];
  return {
    gap,
    trueGap: Math.max(...groups.map((samples) => gapOf(dual, start, sums, samples))),
    recomputed: all.filter((i) => state.error[i] === 0),
    support: all.filter((i) => start[i] !== 0),
  };
}

it.each([undefined, 40])(
  'finds the true gap of gradients that are off within their bounds, split at %s',
  (split) => {
    for (let seed = 0; seed < 60; seed++) {
      const { gap, trueGap } = audit({ seed, bound: [1e-9, 0.1, 0.3][seed % 3], split });
      expect(gap).toBeCloseTo(trueGap, 11);
    }
  },
);

it('recomputes only the extremes if the bounds are tight', () => {
  expect(audit({ seed: 1, bound: 1e-9 }).recomputed).toHaveLength(2);
  expect(audit({ seed: 1, bound: 1e-9, split: 40 }).recomputed).toHaveLength(4);
});

it('recomputes every support vector if their errors would show in the objective, and few others', () => {
  const { recomputed, support } = audit({ seed: 1, bound: 1e-4 });
  expect(recomputed).toEqual(expect.arrayContaining(support));
  expect(recomputed.length).toBeLessThanOrEqual(support.length + 2);
});
