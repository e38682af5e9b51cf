import { asSparse, toAnyTable, type AnyTable, type RowForm } from '../input/any-table.js';
import { checkInteger } from '../input/checks.js';
import type { AnyRows } from '../input/sparse-rows.js';
import { checkHeld, HeldTable, tableToJSON, UNCOPIED } from './stored-tables.js';

/** A model's vectors, as its JSON holds them. */
export interface VectorsJSON {
  readonly features: number;
  /** Empty if there are `sparseVectors`. */
  readonly supportVectors: number[][];
  /** The vectors of a model that was trained on sparse rows. */
  readonly sparseVectors?: { readonly indices: number[]; readonly values: number[] }[];
  /** Present if those rows stated no width, so that the model takes columns past `features` too. */
  readonly open?: true;
}

export function vectorsToJSON(vectors: AnyTable, form: RowForm, mode: unknown): VectorsJSON {
  const { features } = vectors;
  if (form === 'dense') return { features, supportVectors: tableToJSON(vectors, mode) };
  const sparseVectors = mode === UNCOPIED ? (new HeldTable(vectors) as never) : sparseRows(vectors);
  return { features, supportVectors: [], sparseVectors, ...(form === 'open' && { open: true }) };
}

function sparseRows(vectors: AnyTable): VectorsJSON['sparseVectors'] {
  const { starts, indices, values, count } = asSparse(vectors);
  return Array.from({ length: count }, (_, row) => ({
    indices: Array.from(indices.subarray(starts[row], starts[row + 1])),
    values: Array.from(values.subarray(starts[row], starts[row + 1])),
  }));
}

export function vectorsFromJSON(json: VectorsJSON): { vectors: AnyTable; form: RowForm } {
  const features = checkInteger('features', json.features, 1);
  const read = (rows: AnyRows, name: string): AnyTable =>
    rows instanceof HeldTable ? checkHeld(rows, features, name) : toAnyTable(rows, features, name);
  if (json.sparseVectors === undefined)
    return { vectors: read(json.supportVectors, 'supportVectors'), form: 'dense' };
  return { vectors: read(json.sparseVectors, 'sparseVectors'), form: json.open === true ? 'open' : 'sparse' };
}
