import { setTimeout as sleep } from 'node:timers/promises';
import { findMinGlobal, type GlobalOptions } from '@golddigger/optimize';
import { seededRandom } from '@golddigger/testing';
import { cube, sum } from '../problem.js';

const [WORKERS, CALLS] = [8, 200];

/**
 * The share of their time that eight workers spend in trials, until the last trial starts and until it ends. A trial
 * is a timer, whose logarithm has a deviation of 1. Time that the search takes for itself counts as idle.
 */
export async function busyShares(options: GlobalOptions, medianMilliseconds: number): Promise<number[]> {
  const { normal } = seededRandom(1);
  const spans: { start: number; end: number }[] = [];
  const f = async (x: number[]): Promise<number> => {
    const [start, duration] = [performance.now(), medianMilliseconds * Math.exp(normal())];
    spans.push({ start, end: start + duration });
    return sleep(duration, sum(x, (v) => (v - 0.3) ** 2) + 0.1 * normal());
  };
  await findMinGlobal(f, { ...cube(4, -1, 1), ...options, concurrency: WORKERS, maxCalls: CALLS });
  return [spans[CALLS - 1].start, Math.max(...spans.map(({ end }) => end))].map((until) => {
    const busy = spans.reduce((total, { start, end }) => total + Math.min(end, until) - start, 0);
    return busy / WORKERS / (until - spans[0].start);
  });
}
