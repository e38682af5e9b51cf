// A fit can be optimal and still useless. Its error on its own rows shows that, and the columns often show why.
import { isSparse, pickAnyRows, type AnyTable } from '../input/any-table.js';
import { withoutEmptyColumns } from '../input/sparse-table.js';
import { largestSize } from '../input/table.js';
import type { Fit } from '../solver/problem.js';
import type { TrainingError } from '../solver/training-error.js';

/** Shares of the best constant's error that a fit leaves. */
const [WEAK, USELESS] = [0.5, 0.9];

/** A fit with this share of its rows for support vectors may only have memorized them. */
const MOST_SUPPORT = 0.8;

/** A column that is this many times as wide as the median one drowns it. */
const UNLIKE = 100;

/** A column that lies this many of its widths from 0 is nearly a constant to a dot product. */
const FAR = 10;

export interface Trained {
  readonly task: 'classes' | 'numbers';
  /** A kernel's name, or `planes` for the linear trainers, whose bias is restrained. */
  readonly kind: string;
  /** Read only if there may be advice to give, so it can be a getter. */
  readonly table: AnyTable;
  /** One for each machine of the model. */
  readonly errors: readonly TrainingError[];
}

/** The same fit, with advice if it needs some and has none. */
export function advised(fit: Fit, trained: Trained): Fit {
  const advice = fit.advice ?? adviceFor(fit, trained);
  return advice ? { ...fit, advice } : fit;
}

function adviceFor({ converged }: Fit, trained: Trained): string | undefined {
  const { task, kind, errors } = trained;
  const sum = (key: 'error' | 'baseline' | 'support'): number =>
    errors.reduce((all, each) => all + each[key], 0);
  const left = sum('baseline') > 0 ? sum('error') / sum('baseline') : 0;
  const isMemorized = kind === 'rbf' && sum('support') > MOST_SUPPORT * errors.length;
  // The solver centres a linear kernel's rows, but the model holds them as they were given.
  const rounding =
    kind === 'linear' ? Number.EPSILON * largestSize(pickAnyRows(trained.table, [0]).values) ** 2 : 0;
  const isRounded = errors.some(({ gain }) => gain * rounding > 0.1);
  // A restrained bias does harm long before the fit is weak.
  const isWeak = left > (kind === 'planes' && task === 'numbers' ? 0.1 : WEAK);
  if (converged && !isWeak && !isMemorized && !isRounded) return undefined;

  const { wide, far } = oddColumns(trained.table);
  const isLinear = kind === 'linear' || kind === 'planes';
  // Distances do not depend on the origin, and an optimal line suffers little from a column's width.
  const odd =
    (kind !== 'rbf' && (kind !== 'linear' || isRounded) && far) ||
    ((!isLinear || !converged || left > USELESS) && wide);
  const symptom = !converged
    ? 'The fit did not converge.'
    : isRounded
      ? 'Rounding error spoils the predictions.'
      : isWeak
        ? weakness({ task, kind, errors }, left)
        : 'Most rows are support vectors, so the model may only have memorized them.';
  const tuner = task === 'classes' ? 'tuneClassifier' : 'tuneSvr';
  if (odd) return `${symptom} ${odd}, so the columns need scaling: see fitNormalizer, or ${tuner}.`;
  if (isMemorized && errors.every(({ isDiagonal }) => isDiagonal))
    return `The kernel is nearly 0 between any two rows, so every new row gets the same prediction. Lower gamma, or scale the columns: see fitNormalizer, or ${tuner}.`;
  if (!converged || left <= USELESS || (kind === 'planes' && errors.length > 1)) return undefined;
  const other =
    task === 'classes'
      ? "give a rare class more weight with classWeights: 'balanced'"
      : 'centre the targets and scale them to about 1';
  return `${symptom} Unless the columns tell nothing, raise c, ${other}, or let ${tuner} find the settings.`;
}

function weakness({ task, kind, errors }: Omit<Trained, 'table'>, left: number): string {
  if (task === 'numbers') return `The model has an R² of ${(1 - left).toFixed(2)} on its own training rows.`;
  // Machines that each refuse every row may still rank the classes well.
  if (kind === 'planes' && errors.length > 1) return 'No class is told well from the rest.';
  return errors.every(({ isOneSided }) => isOneSided)
    ? 'The model predicts one class for all of its training rows.'
    : `The model makes ${Math.round(100 * left)}% as many errors on its own training rows as a constant would.`;
}

/** Words for the column that is much wider than most, and for the one that is far from 0, if there are such. */
function oddColumns(given: AnyTable): { wide?: string; far?: string } {
  const { table, columns } = withoutEmptyColumns(given);
  const { values, features } = table;
  const indices = isSparse(table) ? table.indices : undefined;
  const [lows, highs] = [0, 0].map(() => (indices ? new Float64Array(features) : values.slice(0, features)));
  for (let at = 0; at < values.length; at++) {
    const column = indices ? indices[at] : at % features;
    if (values[at] < lows[column]) lows[column] = values[at];
    if (values[at] > highs[column]) highs[column] = values[at];
  }
  const widths = highs.map((high, column) => high - lows[column]);
  const sorted = widths.filter((width) => width > 0).sort();
  const [median, widest] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length - 1]];
  const far = widths.findIndex((width, k) => width > 0 && Math.max(lows[k], -highs[k]) > FAR * width);
  const runs = (k: number): string =>
    `Column ${columns?.[k] ?? k} runs from ${Number(lows[k].toPrecision(5))} to ${Number(highs[k].toPrecision(5))}`;
  return {
    ...(widest > UNLIKE * median && {
      wide: `${runs(widths.indexOf(widest))}, while the median column spans ${Number(median.toPrecision(2))}`,
    }),
    ...(far !== -1 && { far: `${runs(far)}, far from 0` }),
  };
}
