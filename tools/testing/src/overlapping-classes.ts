import { seededRandom } from './seeded-random.js';

export interface OverlappingClassesOptions {
  count: number;
  /** Further rows from the same source, to test on. Default 0. */
  heldOut?: number;
  /** Default 4. */
  features?: number;
  /** Each row's class is drawn evenly from this list, so a repeated label is more common. Default -1 and 1. */
  classes?: readonly number[];
  seed?: number;
}

export interface LabelledRows {
  rows: number[][];
  labels: number[];
  queries: number[][];
  queryLabels: number[];
}

const CLOUDS_PER_CLASS = 4;

/** The share of rows whose label is drawn again. */
const NOISE = 0.05;

/**
 * A synthetic classification problem that no model can get wholly right. Each class is a few Gaussian clouds of unit
 * variance, whose centres lie about 3.5 apart whatever the number of features.
 */
export function overlappingClasses(options: OverlappingClassesOptions): LabelledRows {
  const { count, heldOut = 0, features = 4, classes = [-1, 1], seed = 1 } = options;
  const { normal, uniform } = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(uniform() * items.length)];
  const centre = (): number[] =>
    Array.from({ length: features }, () => (2.5 * normal()) / Math.sqrt(features));
  const sources = classes.map((label) => ({
    label,
    centres: Array.from({ length: CLOUDS_PER_CLASS }, centre),
  }));
  const samples = Array.from({ length: count + heldOut }, () => {
    const { label, centres } = pick(sources);
    return {
      row: pick(centres).map((mean) => mean + normal()),
      label: uniform() < NOISE ? pick(classes) : label,
    };
  });
  const [rows, labels] = [samples.map(({ row }) => row), samples.map(({ label }) => label)];
  return { rows, labels, queries: rows.splice(count), queryLabels: labels.splice(count) };
}
