import { existsSync, readFileSync } from 'node:fs';

/** A killed process that nothing has reaped yet still has its id. */
export function isRunning(id: number): boolean {
  try {
    process.kill(id, 0);
    return !existsSync(`/proc/${id}`) || !/\) Z/.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
