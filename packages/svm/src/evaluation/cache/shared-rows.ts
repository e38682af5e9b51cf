import type { Steps } from '../../runtime/steps.js';
import type { Workspace } from '../../runtime/workspace.js';
import { isIn, rowBytesFor, type Block, type KernelRows, type Layout } from './kernel-rows.js';
import { FREE_BYTES, TOUCH_WORK } from './row-slots.js';

/**
 * Keeps each point's values against its own class, which every pair with that class needs, until `mostBytes` are
 * full. Values between two classes serve only their own pair. As in `RowSlots`, it takes fresh memory only as fast
 * as computing pays for it.
 */
export class SharedRows implements KernelRows {
  readonly largestValue: number;
  readonly work: number;
  readonly #source: KernelRows;
  readonly #workspace: Workspace;
  /** The address of each point's values, or 0. */
  readonly #kept: Uint32Array;
  readonly #end: number;
  #next: number;
  /** The address up to which computing has paid for fresh memory. */
  #paid: number;

  constructor(source: KernelRows, { rows, blocks }: Layout, mostBytes: number, workspace: Workspace) {
    ({ largestValue: this.largestValue, work: this.work } = source);
    const bytes = Math.min(
      mostBytes,
      blocks.reduce((sum, { count }) => sum + count * rowBytesFor(count), 0),
    );
    this.#source = source;
    this.#workspace = workspace;
    this.#kept = new Uint32Array(rows.length);
    this.#next = workspace.allocateLarge(bytes);
    this.#end = this.#next + bytes;
    this.#paid = this.#next + FREE_BYTES;
  }

  shiftAt(point: number): number {
    return this.#source.shiftAt(point);
  }

  cover(blocks: readonly Block[]): void {
    this.#source.cover(blocks);
  }

  *fill(points: number[], addresses: number[], block: Block): Steps {
    const missing: number[] = [];
    const places: number[] = [];
    for (let at = 0; at < points.length; at++) {
      if (this.#keptAt(points[at], block) !== 0) continue;
      missing.push(points[at]);
      places.push(this.#reserve(points[at], block) || addresses[at]);
    }
    yield* this.#source.fill(missing, places, block);
    for (let at = 0; at < points.length; at++) {
      const kept = this.#keptAt(points[at], block);
      if (kept !== 0) this.#workspace.loops.copyRow(addresses[at], kept, block.count * 8);
    }
  }

  #keptAt(point: number, block: Block): number {
    return isIn(point, block) ? this.#kept[point] : 0;
  }

  #reserve(point: number, block: Block): number {
    const bytes = rowBytesFor(block.count);
    if (!isIn(point, block)) return 0;
    this.#paid += (bytes * this.work) / TOUCH_WORK;
    if (this.#next + bytes > Math.min(this.#end, this.#paid)) return 0;
    this.#next += bytes;
    return (this.#kept[point] = this.#next - bytes);
  }
}
