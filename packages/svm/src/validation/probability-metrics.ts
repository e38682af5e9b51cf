import { total } from '../algebra/vectors.js';
import { checkOptions, show } from '../input/checks.js';
import { toLabels, type Label } from '../input/labels.js';
import { toWeights, type WeightOptions } from '../input/sample-weights.js';
import { allIndices, isList, rowOf, toColumn, toTable, type Rows, type Table } from '../input/table.js';

export interface ProbabilityMetricOptions extends WeightOptions {
  /** The class of each column, as in `model.classes`. Default: those among the labels, in rising order. */
  readonly classes?: readonly Label[];
}

/** Each row's class as a place among the columns, its weight, and its values: one for each class, or for the second of two. */
function read(
  owner: string,
  labels: ArrayLike<Label>,
  name: string,
  given: ArrayLike<number> | Rows,
  options: ProbabilityMetricOptions,
): { places: number[]; weights: Float64Array; table: Table } {
  checkOptions(owner, options, ['classes', 'sampleWeights']);
  const { names } = toLabels(labels, labels?.length, 1, Infinity);
  const [classes, count] = [options.classes ?? names, labels.length];
  if (!Array.isArray(classes)) throw new TypeError(`classes must be an array, but is ${show(classes)}.`);
  const table = isList(given?.[0])
    ? toTable(given as Rows, undefined, name)
    : { values: toColumn(name, given as ArrayLike<number>, count), count, features: 1 };
  if (table.count !== count) throw new RangeError(`${name} has ${table.count} rows for ${count} labels.`);
  if (Math.max(table.features, 2) !== classes.length) {
    throw new RangeError(
      `${name} is for ${Math.max(table.features, 2)} classes, but there are ${classes.length}. If the labels lack some, pass { classes: model.classes }.`,
    );
  }
  const stranger = names.find((label) => !classes.includes(label));
  if (stranger !== undefined) throw new RangeError(`classes lacks the label ${show(stranger)}.`);
  return {
    places: Array.from(labels, (label) => classes.indexOf(label)),
    weights: toWeights(options, count),
    table,
  };
}

/**
 * The area under the ROC curve: the chance that a row of the second class scores above one of the first, with a tie as
 * half. `scores` are decision values or probabilities. Given a probability for each of more classes, it is the mean
 * area of each class against the rest.
 */
export function rocAuc(
  labels: ArrayLike<Label>,
  scores: ArrayLike<number> | Rows,
  options: ProbabilityMetricOptions = {},
): number {
  const { places, weights, table } = read('rocAuc', labels, 'scores', scores, options);
  const { values, count, features } = table;
  const areas = (features > 2 ? [...allIndices(features)] : [1]).map((place) => {
    const scoreOf = (row: number): number => values[row * features + Math.min(place, features - 1)];
    const rising = allIndices(count).sort((a, b) => scoreOf(a) - scoreOf(b));
    let [area, positives, negatives] = [0, 0, 0];
    for (let at = 0; at < count;) {
      const tied = [0, 0];
      for (const score = scoreOf(rising[at]); at < count && scoreOf(rising[at]) === score; at++)
        tied[Number(places[rising[at]] === place)] += weights[rising[at]];
      area += tied[1] * (negatives + tied[0] / 2);
      negatives += tied[0];
      positives += tied[1];
    }
    if (positives === 0 || negatives === 0) throw new RangeError('rocAuc needs rows of every class.');
    return area / positives / negatives;
  });
  return areas.reduce((sum, area) => sum + area) / areas.length;
}

/**
 * The mean of minus the natural logarithm of the probability given to the true class, which counts as at least 2⁻⁵².
 * `probabilities` has one for each class, or for two classes may be that of the second.
 */
export function logLoss(
  labels: ArrayLike<Label>,
  probabilities: ArrayLike<number> | Rows,
  options: ProbabilityMetricOptions = {},
): number {
  const { places, weights, table } = read('logLoss', labels, 'probabilities', probabilities, options);
  const losses = weights.map((weight, row) => {
    const given = rowOf(table, row);
    const all = given.length === 1 ? Float64Array.of(1 - given[0], given[0]) : given;
    if (all.some((value) => value < 0) || Math.abs(total(all) - 1) > 1e-3)
      throw new RangeError(
        `In probabilities, row ${row} must lie from 0 to 1 and sum to 1, but is ${given.join(', ')}.`,
      );
    return -weight * Math.log(Math.max(all[places[row]], Number.EPSILON));
  });
  return total(losses) / total(weights);
}
