import { show } from '../../input/checks.js';
import { isMissingNumber, numberIn, toColumns, toNumber } from '../../input/records.js';
import type { Cell, DataRecord } from '../../input/records.js';

const TYPES = ['number', 'category', 'ignore'];

/** How to read the columns named. The others are read as their values suggest. */
export type ColumnTypes = Readonly<Record<string, 'number' | 'category' | 'ignore'>>;

/** A missing number is NaN, and a missing category the empty string. */
export type TypedColumn =
  | { readonly name: string; readonly type: 'number'; readonly values: Float64Array }
  | { readonly name: string; readonly type: 'category'; readonly values: readonly string[] };

/** Fewer values than this say nothing of whether they are identifiers, or meant as numbers. */
const FEWEST_TO_JUDGE = 10;

/** The share of a column's values that decides what it is meant to be. */
const MOST = 0.8;

/** Whole numbers that differ may be a quantity, such as the year. Only the name tells an identifier. */
const ID_NAME = /(^|[^a-zA-Z])(id|Id|ID)$|[a-z](Id|ID)$|^([iI]ndex|[rR]ow ?_?([nN]umber)?|Unnamed: 0|)$/;

/** These may also name a quantity, as `paid` does, so the numbers must be consecutive too. */
const SERIAL_NAME = /(id|key|serial|number|#|(^|[^a-z])(no|nr|num)\.?)$/i;

const DATE_LIKE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})(?!\d)/;

/** Numbers with a unit, a currency, or separators that might mean thousands or decimals. */
const NUMBER_LIKE = /^[-+(]?\p{Sc}? ?-?\d[\d.,' \u00a0\u202f]*[\p{L}\p{Sc}%)]{0,3}$/u;

/** Checks and copies training records, and decides the type of each column but the `outcome`. */
export function typedColumns(
  records: readonly DataRecord[],
  given: ColumnTypes = {},
  outcome?: string,
): TypedColumn[] {
  if (typeof given !== 'object' || given === null || Symbol.iterator in given)
    throw new TypeError(`columns must be an object such as { id: 'ignore' }, but is ${show(given)}.`);
  const types = new Map(Object.entries(given).map(([name, type]) => [name.trim(), type]));
  if (outcome !== undefined) types.set(outcome, 'ignore');
  const seen = new Set<string>();
  const { count, cells } = toColumns(records, (name) => seen.add(name) && types.get(name) !== 'ignore');
  if (count === 0) throw new RangeError('records is empty: at least one is needed.');
  for (const [name, type] of types) {
    if (!seen.has(name)) throw new RangeError(`No record has the column ${show(name)}.`);
    if (!TYPES.includes(type))
      throw new RangeError(
        `The type of ${show(name)} must be ${TYPES.map(show).join(' or ')}, but is ${show(type)}.`,
      );
  }
  if (cells.size === 0) throw new RangeError('The records have no column to learn from.');
  return Array.from(cells, ([name, column]) =>
    typedColumn(name, types.get(name) ?? typeOf(name, column), column, count),
  );
}

export function typedColumn(name: string, type: string, cells: readonly Cell[], length: number): TypedColumn {
  return type === 'number'
    ? { name, type, values: Float64Array.from({ length }, (_, row) => toNumber(cells[row], name, row)) }
    : { name, type: 'category', values: Array.from({ length }, (_, row) => String(cells[row] ?? '')) };
}

function typeOf(name: string, cells: readonly Cell[]): TypedColumn['type'] {
  const present = cells.filter((cell) => !isMissingNumber(cell));
  const counts = new Map<string, number>();
  for (const cell of present) counts.set(String(cell), (counts.get(String(cell)) ?? 0) + 1);
  const word = cells.findIndex((cell) => !isMissingNumber(cell) && Number.isNaN(numberIn(cell)));
  const type = word === -1 && present.length > 0 ? 'number' : 'category';
  if (counts.size < FEWEST_TO_JUDGE) return type;

  const remedy = (as: string): string => `{ columns: { ${JSON.stringify(name)}: "${as}" } }`;
  const isNumberLike = (cell: Cell): boolean =>
    !Number.isNaN(numberIn(cell)) || NUMBER_LIKE.test(String(cell));
  if (
    type === 'category' &&
    !ID_NAME.test(name) &&
    present.filter(isNumberLike).length > MOST * present.length
  ) {
    throw new TypeError(
      `The column ${show(name)} looks like numbers, but in record ${word} it is ${show(cells[word])}. Make them plain numbers, or if they are codes or identifiers, pass ${remedy('category')} or "ignore".`,
    );
  }
  const areMostSingle = [...counts.values()].filter((count) => count === 1).length > MOST * present.length;
  if (!areMostSingle || (type === 'number' && !areIdNumbers(name, present.map(numberIn)))) return type;
  if (present.every((cell) => DATE_LIKE.test(String(cell)))) {
    throw new RangeError(
      `The column ${show(name)} holds dates, such as ${show(present[0])}, which as text are identifiers. Give the parts that matter, such as the month, or a number of days; or pass ${remedy('ignore')}.`,
    );
  }
  throw new RangeError(
    `The column ${show(name)} looks like identifiers, from which nothing can be learnt: it has ${counts.size} different values in ${present.length} records. Pass ${remedy('ignore')}, or "${type}" to keep it.`,
  );
}

/** Requires numbers that mostly differ. */
function areIdNumbers(name: string, numbers: number[]): boolean {
  if (!numbers.every(Number.isInteger)) return false;
  const sorted = Float64Array.from(numbers).sort();
  return (
    ID_NAME.test(name) || (SERIAL_NAME.test(name) && sorted[sorted.length - 1] - sorted[0] < sorted.length)
  );
}
