import { formOf, isSparse, toAnyTable, type AnyTable, type RowForm } from '../input/any-table.js';
import type { AnyRows } from '../input/sparse-rows.js';
import { isFarOut, sparseToDense, WIDEST_PANEL, withoutEmptyColumns } from '../input/sparse-table.js';
import { defaultKernel } from './default-kernel.js';
import type { Kernel } from './kernels.js';
import { READS_ROWS, resolveKernel, type ResolvedKernel } from './resolve-kernel.js';

/** Rows that were given sparsely are made dense only up to this many values, which take 80 MB. */
const MOST_SPREAD = 1e7;

/** The rows and the kernel of a machine, as the solver takes them and as its model keeps them. */
export interface TrainingRows {
  readonly forSolver: { readonly kernel: ResolvedKernel; readonly table: AnyTable };
  readonly kept: { readonly kernel: Kernel; readonly table: AnyTable; readonly form: RowForm };
  readonly count: number;
}

/** Checks and copies the rows. Without a kernel, they decide one. */
export function trainingRows(rows: AnyRows, given: Kernel | undefined): TrainingRows {
  const table = toAnyTable(rows);
  const kernel = given === undefined ? defaultKernel(table) : given;
  const read = (kernel as { [READS_ROWS]?: (table: AnyTable) => TrainingRows } | null)?.[READS_ROWS];
  if (read) return read(table);
  const resolved = resolveKernel(kernel);
  const form = formOf(rows);
  return {
    forSolver: { kernel: resolved, table: tableFor(resolved, table, form) },
    kept: { kernel, table, form },
    count: table.count,
  };
}

function tableFor({ name }: ResolvedKernel, table: AnyTable, form: RowForm): AnyTable {
  if (name === 'custom') return table;
  return name === 'linear' ? centrable(table, form) : withoutEmptyColumns(table, WIDEST_PANEL).table;
}

/** Far from the origin, dot products lose their digits unless the rows are centred, which only dense ones can be. */
function centrable(table: AnyTable, form: RowForm): AnyTable {
  const fits = form === 'dense' || table.count * table.features <= MOST_SPREAD;
  return isSparse(table) && fits && isFarOut(table) ? sparseToDense(table) : table;
}
