import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Contestant } from './contestants.js';
import { readAnswer, writeTask, type Answer, type Task } from './task.js';

export interface Entry {
  contestant: Contestant;
  /** One per task, or why there are none. */
  answers: Answer[] | string;
}

/** Runs the contestants on the tasks one at a time, each in a fresh process. */
export function race(tasks: Task[], contestants: Contestant[], peerSeconds: number): Entry[] {
  const folder = mkdtempSync(join(tmpdir(), 'golddigger-bench-'));
  try {
    const paths = tasks.map((_, index) => join(folder, `${index}.task`));
    tasks.forEach((task, index) => writeTask(paths[index], task));
    return contestants.map((contestant) => {
      const [program, ...first] = contestant.command();
      const timeout = contestant.id === 'ours' ? undefined : peerSeconds * 1000;
      const { status, error, stderr } = spawnSync(program, [...first, ...paths], {
        timeout,
        encoding: 'utf8',
      });
      if (status === 0) return { contestant, answers: paths.map(readAnswer) };
      if (contestant.id === 'ours') throw new Error(stderr);
      const timedOut = (error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT';
      return { contestant, answers: timedOut ? `not finished in ${peerSeconds} s` : 'it crashed' };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
