import { isSparse, type AnyTable } from '../../input/any-table.js';
import { checkModel } from '../../models/check-model.js';
import type { AnyModel } from '../../models/class-model.js';
import { storedType } from '../../models/stored-format.js';
import { HeldTable, jsonOf, UNCOPIED } from '../../models/stored-tables.js';
import { columnRuns, listRuns, sparseRuns, type Shape } from './blocks.js';
import { framed, type Bytes } from './frame.js';
import { RunEncoder, type Encoded } from './run-encoder.js';
import { RUN_LENGTH } from './runs.js';

interface Block extends Encoded {
  readonly shape: Shape;
}

/**
 * Stores any model for `modelFromBytes`, exactly. The bytes are smaller and quicker than JSON, and hold models that are
 * too large for `JSON.stringify`.
 */
export function modelToBytes(model: AnyModel): Bytes {
  if (typeof checkModel(model).toJSON !== 'function')
    throw new TypeError('model must be a trained model, but has no toJSON.');
  const json = jsonOf(model, UNCOPIED);
  storedType(json);
  const encoder = new RunEncoder();
  const blocks: Block[] = [];
  const text = JSON.stringify(json, (key, value) => {
    // JSON would turn -0 into 0, and Infinity into null.
    if (Object.is(value, -0)) return { $number: '-0' };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    // Labels may be strings, so their readers take only plain arrays.
    const block = key === 'classes' ? undefined : blockFor(value, encoder);
    if (!block) return value;
    blocks.push(block);
    return { $block: block.shape };
  });
  const outline = new TextEncoder().encode(text);
  const size = blocks.reduce((sum, block) => sum + block.size, 4 + outline.length);
  return framed(size, (cursor) => {
    cursor.view.setUint32(cursor.take(4), outline.length, true);
    cursor.bytes(outline.length).set(outline);
    for (const block of blocks) block.write(cursor);
  });
}

function blockFor(value: unknown, encoder: RunEncoder): Block | undefined {
  if (value instanceof HeldTable) return tableBlock(value.table, encoder);
  const isNumbers =
    Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number');
  if (!isNumbers && !(value instanceof Float64Array)) return undefined;
  const runs = (): Iterable<Float64Array> => listRuns(Array.isArray(value) ? new Float64Array(value) : value);
  return measured(['list', value.length], runs, encoder);
}

function tableBlock(table: AnyTable, encoder: RunEncoder): Block {
  const { values, count, features } = table;
  if (isSparse(table))
    return measured(['sparse', count, features, values.length], () => sparseRuns(table), encoder);
  const byRow = measured(['rows', count, features], () => listRuns(values), encoder);
  // A few very long rows, such as a linear model's, would make millions of tiny runs.
  if (features > RUN_LENGTH || count < 32) return byRow;
  const byColumn = measured(['columns', count, features], () => columnRuns(table), encoder);
  // Rows are quicker to write and read, so columns must be clearly smaller.
  return byColumn.size < 0.95 * byRow.size ? byColumn : byRow;
}

/** Encodes the runs once for their size, and again to write them: keeping them would double the memory. */
function measured(shape: Shape, runs: () => Iterable<Float64Array>, encoder: RunEncoder): Block {
  let size = 0;
  for (const run of runs()) size += encoder.encode(run).size;
  return {
    shape,
    size,
    write(cursor) {
      for (const run of runs()) encoder.encode(run).write(cursor);
    },
  };
}
