import { MAX_VALUES } from '../../input/table.js';
import type { Kernel } from '../../kernels/kernels.js';
import type { AnyModel } from '../../models/class-model.js';
import type { KernelModel } from '../../models/kernel-model.js';
import { HeldTable } from '../../models/stored-tables.js';
import { modelFromJSON } from '../model-from-json.js';
import { readColumns, readList, readSparse, type Shape } from './blocks.js';
import { damaged, unframed, type Cursor } from './frame.js';

/**
 * Restores a model from the result of `modelToBytes`; it predicts identically, and keeps no hold on the bytes. A model
 * with a custom kernel needs that kernel again. Name the kind of model you stored, as in
 * `modelFromBytes<SvmModel>(bytes)`, to get its type.
 */
export function modelFromBytes<Restored extends AnyModel = KernelModel>(
  bytes: Uint8Array | ArrayBufferLike,
  options: { kernel?: Kernel } = {},
): Restored {
  const cursor = unframed(bytes);
  // Browsers decode no text from shared memory, so this is a copy.
  const outline = cursor.bytes(cursor.view.getUint32(cursor.take(4), true)).slice();
  const json = filled(parsed(outline), cursor, 0);
  if (cursor.left > 0) throw damaged('they hold more than they describe');
  return modelFromJSON<Restored>(json, options);
}

function parsed(outline: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(outline));
  } catch {
    throw damaged('their outline is not JSON');
  }
}

/** Puts back what was taken out of the outline, in the order of its text. */
function filled(value: unknown, cursor: Cursor, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > 500) throw damaged('their outline is nested too deeply');
  if ('$block' in value) return readBlock(value.$block, cursor);
  if ('$number' in value && typeof value.$number === 'string') return Number(value.$number);
  const members = value as Record<string, unknown>;
  for (const key of Object.keys(members)) members[key] = filled(members[key], cursor, depth + 1);
  return value;
}

function readBlock(given: unknown, cursor: Cursor): Float64Array | HeldTable {
  const isShape =
    Array.isArray(given) && given.slice(1).every((size) => Number.isSafeInteger(size) && size >= 0);
  const [layout, count, features = 0, nonzeros] = (isShape ? given : []) as Shape;
  // Every number takes at least a bit, so a false size is caught before its memory is asked for.
  const held = (numbers: number): number => {
    if (numbers > 8 * cursor.left) throw damaged('they describe more than they hold');
    if (numbers > MAX_VALUES) throw new RangeError('The model holds over 250 million values, the limit.');
    return numbers;
  };
  if (layout === 'list' && count !== undefined) return readList(cursor, held(count));
  if (features > 0) {
    if (layout === 'sparse' && nonzeros !== undefined)
      return new HeldTable(readSparse(cursor, held(count), features, held(nonzeros)));
    if (layout === 'rows')
      return new HeldTable({ values: readList(cursor, held(count * features)), count, features });
    if (layout === 'columns')
      return new HeldTable(readColumns(cursor, held(count * features) / features, features));
  }
  throw damaged('a block of numbers has no proper shape');
}
