import { LINEAR_LOOPS } from '../../generated/linear-loops.js';
import type { WorkerPool } from '../../runtime/worker-pool.js';

/** The exports of assembly/linear/index.ts. */
export type LinearLoops = Record<
  | ('listVisited' | 'reactivate' | 'shuffle' | 'visit')
  | ('addToGram' | 'factorRow' | 'listChanges' | 'solveFactored')
  | ('bindColumns' | 'bindDescent' | 'bindRows' | 'setLoss')
  | ('drift' | 'follow' | 'measure' | 'slopeAt' | 'smooth')
  | ('add' | 'addCurved' | 'addSquares' | 'dotEach' | 'fetchRows' | 'setNorms' | 'setResiduals')
  | ('carryBetas' | 'carryVector' | 'dualSum')
  | ('interleave' | 'multiplyPlanes')
  | ('addScaled' | 'clear' | 'copy' | 'inner' | 'precondition' | 'squaredDistance' | 'turn'),
  (...parameters: number[]) => number
>;

const instances = new WeakMap<WorkerPool, LinearLoops>();

/** They keep what the pool's last user bound. */
export function linearLoops(pool: WorkerPool): LinearLoops {
  const loops = instances.get(pool) ?? (pool.instantiate(LINEAR_LOOPS) as LinearLoops);
  instances.set(pool, loops);
  return loops;
}
