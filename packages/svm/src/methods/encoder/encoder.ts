import { checkFinite, show } from '../../input/checks.js';
import { toColumns, type DataRecord } from '../../input/records.js';
import { MAX_VALUES } from '../../input/table.js';
import { stored, storedType, type Stored } from '../../models/stored-format.js';
import { typedColumn, type TypedColumn } from './column-types.js';

/** A number becomes `(value - mean) · scale`, or 0 if it is missing. A category becomes a 1 among zeros. */
export type ColumnEncoding =
  | {
      readonly name: string;
      readonly type: 'number';
      readonly mean: number;
      readonly scale: number;
      /** Whether a second value follows, which is 1 where the number is missing. */
      readonly marksMissing: boolean;
    }
  | {
      readonly name: string;
      readonly type: 'category';
      /** The empty string stands for a missing value. Any other category is all zeros. */
      readonly categories: readonly string[];
    };

/** Turns records into rows of numbers. Immutable. */
export interface Encoder {
  readonly columns: readonly ColumnEncoding[];
  /** One for each value of a row, such as `age`, `age missing` or `colour=red`. */
  readonly names: readonly string[];
  transform(record: DataRecord): Float64Array;
  transformBatch(records: readonly DataRecord[]): Float64Array[];
  toJSON(): EncoderJSON;
}

export interface EncoderJSON extends Stored<'encoder'> {
  readonly columns: ColumnEncoding[];
}

function namesOf(column: ColumnEncoding): string[] {
  const { name } = column;
  if (column.type === 'number') return column.marksMissing ? [name, `${name} missing`] : [name];
  return column.categories.map((category) => (category ? `${name}=${category}` : `${name} missing`));
}

/** Requires a column of the same type for each encoding. */
export function encodeRows(
  encodings: readonly ColumnEncoding[],
  columns: readonly TypedColumn[],
  chosen: readonly number[],
): Float64Array[] {
  const widths = encodings.map((encoding) => namesOf(encoding).length);
  const width = widths.reduce((sum, each) => sum + each);
  if (chosen.length * width > MAX_VALUES)
    throw new RangeError(
      `${chosen.length} records make rows of ${width} columns: the limit is 250 million values.`,
    );
  const rows = chosen.map(() => new Float64Array(width));
  let first = 0;
  encodings.forEach((encoding, index) => {
    const { values } = columns[index];
    if (encoding.type === 'number') {
      chosen.forEach((row, at) => {
        const value = values[row] as number;
        if (!Number.isNaN(value)) rows[at][first] = (value - encoding.mean) * encoding.scale;
        else if (encoding.marksMissing) rows[at][first + 1] = 1;
      });
    } else {
      const places = new Map(encoding.categories.map((category, place) => [category, first + place]));
      chosen.forEach((row, at) => {
        const place = places.get(values[row] as string);
        if (place !== undefined) rows[at][place] = 1;
      });
    }
    first += widths[index];
  });
  return rows;
}

export function encoder(given: readonly ColumnEncoding[]): Encoder {
  if (!Array.isArray(given) || given.length === 0)
    throw new TypeError(`columns must be an array of at least one encoding, but is ${show(given)}.`);
  const columns = Object.freeze(given.map(checkEncoding));
  const known = new Set(columns.map(({ name }) => name));
  const transformBatch = (records: readonly DataRecord[]): Float64Array[] => {
    const { count, cells } = toColumns(records, (name) => known.has(name));
    // Any key may be missing. But records that have only other keys are of some other table.
    if (cells.size === 0 && records.some((record) => Object.keys(record).length > 0))
      throw new TypeError(`No record has any of the model's columns, such as ${show(columns[0].name)}.`);
    const typed = columns.map(({ name, type }) => typedColumn(name, type, cells.get(name) ?? [], count));
    return encodeRows(columns, typed, [...records.keys()]);
  };
  return Object.freeze<Encoder>({
    columns,
    names: Object.freeze(columns.flatMap(namesOf)),
    transform: (record) => transformBatch([record])[0],
    transformBatch,
    toJSON: () => ({ ...stored('encoder'), columns: [...columns] }),
  });
}

/** A frozen copy. */
function checkEncoding(column: ColumnEncoding, index: number): ColumnEncoding {
  const [name, place] = [column?.name, `columns[${index}]`];
  if (typeof name !== 'string') throw new TypeError(`${place}.name must be a string, but is ${show(name)}.`);
  if (column.type === 'number') {
    const [mean, scale] = [
      checkFinite(`${place}.mean`, column.mean),
      checkFinite(`${place}.scale`, column.scale),
    ];
    return Object.freeze({ name, type: 'number', mean, scale, marksMissing: column.marksMissing === true });
  }
  const { type, categories } = column;
  if (
    type !== 'category' ||
    !Array.isArray(categories) ||
    !categories.every((each) => typeof each === 'string')
  )
    throw new TypeError(`${place} must be of the type "number", or "category" with an array of strings.`);
  return Object.freeze({ name, type, categories: Object.freeze([...categories]) });
}

export function encoderFromJSON(json: unknown): Encoder {
  const type = storedType(json);
  if (type !== 'encoder') throw new TypeError(`This JSON holds a ${type}, not an encoder.`);
  return encoder((json as EncoderJSON).columns);
}
