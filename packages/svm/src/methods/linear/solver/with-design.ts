import { runInWorkspace } from '../../../evaluation/kernel-matrix.js';
import { nativeInstructions } from '../../../runtime/backend.js';
import { runInSlices, type Steps } from '../../../runtime/steps.js';
import { withPoolAtOnce } from '../../../runtime/with-pool.js';
import type { WorkerPool } from '../../../runtime/worker-pool.js';
import { Design } from './design.js';
import type { PackedRows, Room } from './packed-rows.js';

/** Rows of so many bytes save more in page faults than it costs to load the addon. */
const WORTH_THE_ADDON = 2 ** 24;

/**
 * Packs the rows before it returns, and then runs `work` on them in slices. They go straight into a pool's memory. Only
 * if no pool is free do they wait for one in an array.
 */
export function withDesign<Result>(
  pack: (room: Room) => PackedRows,
  work: (design: Design) => Steps<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  const started = withPoolAtOnce((pool) => runInSlices(work(designIn(pool, pack)), signal));
  if (started) return started;

  let waiting = new Float64Array(0);
  const rows = pack((length) => {
    const more = new Float64Array(length);
    more.set(waiting);
    return (waiting = more);
  });
  const move = (room: Room): PackedRows => {
    room(rows.length).set(waiting.subarray(0, rows.length));
    waiting = new Float64Array(0);
    return rows;
  };
  return runInWorkspace({ signal }, (pool) => work(designIn(pool, move)));
}

function designIn(pool: WorkerPool, pack: (room: Room) => PackedRows): Design {
  const { workspace } = pool;
  const address = workspace.mark();
  const rows = pack((length) => {
    // The addon is what asks for huge pages.
    if (8 * length >= WORTH_THE_ADDON) nativeInstructions();
    workspace.freeTo(address);
    return workspace.doubles(workspace.allocateLarge(8 * length), length);
  });
  workspace.freeTo(address);
  return new Design(pool, rows, workspace.allocate(8 * rows.length));
}
