import { stageRows, type AnyTable } from '../input/any-table.js';
import { gather } from '../input/indexing.js';
import { allIndices, NARROW_RUN } from '../input/table.js';
import type { Workspace } from '../runtime/workspace.js';

/** Indices handed to WebAssembly at a time, at most. */
export const MOST_STAGED = 1024;

/**
 * A table's rows, or only its `members`, on their way into the workspace. Wide ones are fetched whenever they are
 * needed. JavaScript is slow to pick narrow ones, so the workspace gets a copy of those if it takes at most `mostBytes`.
 */
export class RowSource {
  readonly count: number;
  readonly features: number;
  /** What the copy takes. */
  readonly bytes: number = 0;
  readonly table: AnyTable;
  readonly members?: Int32Array;
  readonly #workspace: Workspace;
  readonly #copy?: Record<'rows' | 'indices', number>;

  constructor(table: AnyTable, members: Int32Array | undefined, mostBytes: number, workspace: Workspace) {
    const count = (this.count = members?.length ?? table.count);
    const features = (this.features = table.features);
    this.table = table;
    this.members = members;
    this.#workspace = workspace;
    if (features > NARROW_RUN || count * features * 8 > mostBytes) return;
    this.bytes = count * features * 8;
    this.#copy = { rows: workspace.allocateLarge(this.bytes), indices: workspace.allocate(MOST_STAGED * 4) };
    stageRows(workspace.doubles(this.#copy.rows, count * features), table, members ?? allIndices(count));
  }

  /** The table's rows for these indices. */
  rowsOf(indices: Int32Array): Int32Array {
    return this.members ? gather(new Int32Array(indices.length), this.members, indices) : indices;
  }

  /** Writes the rows one after another, and may overwrite one more value. */
  stage(to: number, indices: Int32Array): void {
    const workspace = this.#workspace;
    const copy = this.#copy;
    if (!copy)
      return stageRows(
        workspace.doubles(to, indices.length * this.features),
        this.table,
        this.rowsOf(indices),
      );
    workspace.integers(copy.indices, indices.length).set(indices);
    workspace.loops.gatherRows(to, copy.rows, this.features * 8, copy.indices, indices.length);
  }
}
