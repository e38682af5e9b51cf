import { execFileSync } from 'node:child_process';
import { buildPeer } from '@golddigger/testing';
import type { Samples } from './samples.js';

/** What peers/dlib-approximate.cpp is asked to do. */
export interface Order {
  readonly method: string;
  readonly gamma: number;
  readonly vectors?: number;
  readonly tolerance?: number;
  readonly parameter?: number;
}

export interface Run {
  readonly seconds: number;
  readonly vectors: number;
  readonly answers: ArrayLike<number>;
}

/** The least time of `repeats` runs, or that of one if it takes over a second. */
export function runDlib(order: Order, { rows, targets, queries }: Samples, repeats: number): Run {
  const { method, gamma, vectors = 0, tolerance = 0.001, parameter = 0 } = order;
  const header = [
    method,
    gamma,
    vectors,
    tolerance,
    parameter,
    repeats,
    rows.length,
    queries.length,
    rows[0].length,
  ];
  const lines = [header, ...rows.map((row, i) => [...row, targets[i]]), ...queries];
  const peer = buildPeer(new URL('../../../peers/dlib-approximate.cpp', import.meta.url), 'dlib');
  const input = lines.map((line) => line.join(' ')).join('\n');
  const [seconds, kept, ...answers] = execFileSync(peer, { input, encoding: 'utf8' })
    .trim()
    .split(/\s+/)
    .map(Number);
  return { seconds, vectors: kept, answers };
}
