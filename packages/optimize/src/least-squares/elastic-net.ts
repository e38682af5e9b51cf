import { rowsOf } from '../core/algebra/symmetric.js';
import { addScaled, dot, norm, type Vector } from '../core/algebra/vector.js';
import { readRows } from '../core/input/matrix.js';
import { checkNotNegative, readFinite } from '../core/input/numbers.js';
import { checkOptionNames } from '../core/input/options.js';
import { localOptimum, type LocalOptimum, type StopReason } from '../core/result.js';
import { RowHessian } from '../quadratic/hessian.js';
import { minimize } from '../quadratic/minimize.js';
import { nonnegative } from '../quadratic/program.js';

export interface ElasticNetOptions {
  /** The penalty on the sum of the weights' magnitudes, which sets weights to exactly zero. Default: 0. */
  l1?: number;
  /** The penalty on the sum of their squares. Default: 0. */
  l2?: number;
  /** A limit on the sum of the weights' magnitudes: the lasso as a constraint. Default: none. */
  l1Budget?: number;
}

/** A column in use, with the sign that its weight may have. */
interface Term {
  column: number;
  sign: number;
}

type Regression = { columns: Float64Array[]; wanted: Float64Array } & Required<ElasticNetOptions>;

const MAX_TERMS = 3000;

/**
 * The weights x that minimize `|rows x - targets|² + l1 Σ|xⱼ| + l2 Σxⱼ²` (Zou and Hastie, 2005). It fits no
 * intercept and rescales nothing.
 *
 * With the sign of each weight fixed, this is a quadratic program. Each round solves it for the columns in use
 * and those that most want to join them, so unused columns cost only a dot product.
 */
export function solveElasticNet(
  rows: readonly Vector[],
  targets: Vector,
  options: ElasticNetOptions = {},
): LocalOptimum {
  const table = readRows('rows', rows, {}, readFinite);
  const wanted = readFinite('targets', targets, table.length);
  checkOptionNames(options, ['l1', 'l2', 'l1Budget']);
  const { l1 = 0, l2 = 0, l1Budget = Infinity } = options;
  checkNotNegative('l1', l1);
  checkNotNegative('l2', l2);
  if (l1Budget !== Infinity) checkNotNegative('l1Budget', l1Budget);
  const columns = Array.from(table[0], (_, j) => wanted.map((_, i) => table[i][j]));
  const noise = columns.map((column) => 1e-11 * norm(column) * norm(wanted));

  const x = new Float64Array(columns.length);
  let reason: StopReason = 'optimal';
  let previous = Infinity;
  for (let round = 0; ; round++) {
    const residuals = wanted.slice();
    x.forEach((weight, j) => weight !== 0 && addScaled(residuals, -weight, columns[j]));
    const y =
      dot(residuals, residuals) +
      x.reduce((sum, weight) => sum + l1 * Math.abs(weight) + l2 * weight ** 2, 0);
    if (!Number.isFinite(y)) return localOptimum(x, y, 0, 'not-finite');

    // At the optimum all columns in use pull equally hard, and no other pulls harder.
    const pulls = x.map((weight, j) => 2 * (dot(columns[j], residuals) - l2 * weight));
    const used = [...x.keys()].filter((j) => x[j] !== 0);
    const level = used.reduce((most, j) => Math.max(most, Math.abs(pulls[j]) - noise[j]), l1);
    const joining = [...x.keys()]
      .filter((j) => x[j] === 0 && Math.abs(pulls[j]) > level + 2 * noise[j])
      .sort((a, b) => Math.abs(pulls[b]) - Math.abs(pulls[a]))
      .slice(0, Math.max(used.length, 50));
    if (joining.length === 0 || y >= previous) return localOptimum(x, y, 0, reason);
    if (round === 1000) return localOptimum(x, y, 0, 'max-iterations');
    if (used.length >= MAX_TERMS)
      throw new RangeError(`solveElasticNet fits at most ${MAX_TERMS} weights that are not zero. Raise l1.`);

    const terms = [...used, ...joining].map((column) => ({
      column,
      sign: Math.sign(x[column] || pulls[column]),
    }));
    reason = solveForTerms(x, terms, { columns, wanted, l1, l2, l1Budget });
    previous = y;
  }
}

/** Improves `x` in place. The program's variables are magnitudes, and under a budget also its unspent part. */
function solveForTerms(x: Float64Array, terms: Term[], regression: Regression): StopReason {
  const { columns, wanted, l1, l2, l1Budget } = regression;
  const keepsSum = l1Budget < Infinity;
  const n = terms.length + Number(keepsSum);
  const [gradient, hessian, magnitudes] = [new Float64Array(n), new Float64Array(n * n), new Float64Array(n)];
  terms.forEach(({ column, sign }, i) => {
    magnitudes[i] = Math.abs(x[column]);
    gradient[i] = l1 - 2 * sign * dot(columns[column], wanted);
    for (let j = 0; j <= i; j++)
      hessian[i * n + j] = hessian[j * n + i] =
        2 * sign * terms[j].sign * dot(columns[column], columns[terms[j].column]);
    hessian[i * n + i] += 2 * l2;
  });
  if (keepsSum) magnitudes[n - 1] = Math.max(l1Budget - magnitudes.reduce((a, b) => a + b), 0);
  const program = { gradient, hessian: new RowHessian(rowsOf(hessian, n)), ...nonnegative(n, l1Budget) };
  const { x: best, reason } = minimize(program, magnitudes);
  terms.forEach(({ column, sign }, i) => (x[column] = best[i] && sign * best[i]));
  return reason;
}
