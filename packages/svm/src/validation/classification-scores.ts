import { show } from '../input/checks.js';
import { toWeights, type WeightOptions } from '../input/sample-weights.js';
import { areSigns, areStrings, toLabels, type ClassOf, type Label } from '../input/labels.js';
import { toColumn } from '../input/table.js';

/** The confusion matrix has the square of this many cells. */
const MOST_CLASSES = 4096;

export interface ClassificationScores<Class extends Label = number> {
  /** The share of all rows that were predicted rightly. */
  accuracy: number;
  /** Every class among the labels or the predictions, in rising order. */
  classes: Class[];
  /** The share of each class's rows that were predicted rightly: its recall. NaN if it has no rows. */
  classAccuracies: number[];
  /** `confusion[i][j]` counts the rows of `classes[i]` that were predicted as `classes[j]`. */
  confusion: number[][];
}

/**
 * Scores predicted labels against the true ones. Where all true labels are +1 or -1 the predictions may be decision
 * values: unless all are whole numbers, those above 0 count as +1, and the rest as -1.
 */
export function classificationScores<Given extends Label = number>(
  labels: ArrayLike<Given>,
  predictions: ArrayLike<Label>,
): ClassificationScores<ClassOf<Given>> {
  const { classes, confusion } = confusionOf(labels, predictions);
  const count = labels.length;
  return {
    accuracy: confusion.reduce((sum, counts, i) => sum + counts[i], 0) / count,
    classes: classes as ClassOf<Given>[],
    classAccuracies: confusion.map((counts, i) => counts[i] / counts.reduce((sum, n) => sum + n)),
    confusion,
  };
}

/** `confusion[i][j]` is the weight of the rows of `classes[i]` that were predicted as `classes[j]`. */
export function confusionOf(
  labels: ArrayLike<Label>,
  predictions: ArrayLike<Label>,
  options: WeightOptions = {},
): { classes: Label[]; confusion: number[][] } {
  const { names, values } = toLabels(labels, labels?.length, 1, MOST_CLASSES);
  const count = values.length;
  const weights = toWeights(options, count);
  const predicted = areStrings(names)
    ? asStrings(predictions, count)
    : asNumbers(predictions, count, areSigns(names));
  const classes = toLabels([...names, ...predicted], names.length + count, 1, MOST_CLASSES).names;
  const places = new Map(classes.map((label, place) => [label, place]));
  const placeOf = (label: Label): number => places.get(label) as number;
  const confusion = classes.map(() => classes.map(() => 0));
  predicted.forEach((label, row) => (confusion[placeOf(labels[row])][placeOf(label)] += weights[row]));
  return { classes, confusion };
}

function asStrings(predictions: ArrayLike<Label>, count: number): Label[] {
  if (predictions?.length !== count)
    throw new RangeError(`predictions has ${show(predictions?.length)} values for ${count} rows.`);
  const predicted = Array.from(predictions);
  const row = predicted.findIndex((label) => typeof label !== 'string');
  if (row === -1) return predicted;
  throw new TypeError(
    `In predictions, row ${row} must be a string, as the labels are, but is ${show(predicted[row])}.`,
  );
}

function asNumbers(predictions: ArrayLike<Label>, count: number, mayBeDecisions: boolean): Label[] {
  const predicted = [...toColumn('predictions', predictions as ArrayLike<number>, count)];
  const row = predicted.findIndex((value) => !Number.isInteger(value));
  // Whole numbers throughout are labels: a test set may lack a class, such as 0, that the model knows.
  if (row === -1) return predicted;
  if (mayBeDecisions) return predicted.map((value) => (value > 0 ? 1 : -1));
  throw new RangeError(
    `In predictions, row ${row} must be a label, but is ${predicted[row]}. Decision values can be scored only against labels of +1 and -1.`,
  );
}
