// A contestant is a program that takes a task's arguments and fits it three times, or once if that takes over 5 s.
// It prints "seconds S" for each fit, "obj = X" for each machine of the first, "prediction P" for each test row, and
// "megabytes M" for its peak memory.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { nativeInstructions, type Backend } from '@golddigger/svm';
import { buildPeer } from '@golddigger/testing';
import type { Task } from './task.js';

export const PEERS = ['sklearn', 'libsvm', 'liblinear'] as const;

export interface Contestant {
  id: 'ours' | (typeof PEERS)[number];
  name: string;
  /** By default it takes every task. */
  takes?(task: Task): boolean;
  /** A program and its first arguments. Throws if the program cannot be built. */
  command(): string[];
}

export interface Result {
  contestant: Contestant;
  seconds: number[];
  megabytes: number;
  objective: number;
  predictions: number[];
}

const peer = (name: string): URL => new URL(`../../peers/${name}`, import.meta.url);
const fitsDensely = ({ rows, columns }: Task): boolean => rows * columns <= 2e7;
const isLinear = ({ kernel }: Task): boolean => kernel === 'linear';

function ours(threads: number, backend: Backend): Contestant {
  const script = fileURLToPath(new URL('run-ours.js', import.meta.url));
  return {
    id: 'ours',
    name: `Golddigger, ${backend}, ${threads} ${threads === 1 ? 'thread' : 'threads'}`,
    takes: () => backend === 'wasm' || nativeInstructions() !== undefined,
    command: () => [process.execPath, ...process.execArgv, script, String(threads), backend],
  };
}

/** Its dense and its sparse code differ in speed, so both run wherever either might win. */
function sklearn(form: string, takes: (task: Task) => boolean): Contestant {
  const script = fileURLToPath(peer('sklearn-public.py'));
  return {
    id: 'sklearn',
    name: `scikit-learn, ${form}`,
    takes,
    command: () => ['/usr/bin/python3', script, form],
  };
}

/** The first is the one that the peers are compared with. */
export const CONTESTANTS: Contestant[] = [
  ours(1, 'wasm'),
  ours(2, 'wasm'),
  ours(1, 'native'),
  ours(2, 'native'),
  sklearn('dense', fitsDensely),
  sklearn('sparse', (task) => task.density < 0.5 || !fitsDensely(task)),
  { id: 'libsvm', name: 'LIBSVM', command: () => [buildPeer(peer('libsvm-public.cpp'), 'svm')] },
  {
    id: 'liblinear',
    name: 'LIBLINEAR',
    takes: isLinear,
    command: () => [buildPeer(peer('liblinear-public.cpp'), 'linear')],
  },
];

/** Runs the contestant in a fresh process. Throws if it fails. */
export function run(contestant: Contestant, task: Task): Result {
  const [program, ...first] = contestant.command();
  const options = { encoding: 'utf8', maxBuffer: Infinity } as const;
  const { status, error, stdout, stderr } = spawnSync(program, [...first, ...task.arguments], options);
  if (status !== 0) throw new Error(error?.message ?? stderr.trim().split('\n').at(-1));
  const numbers = (label: string): number[] =>
    Array.from(stdout.matchAll(new RegExp(`^(?:${label}) ([^\\s,]+)`, 'gm')), (match) => Number(match[1]));
  return {
    contestant,
    seconds: numbers('seconds'),
    megabytes: numbers('megabytes')[0],
    objective: numbers('obj =|Objective value =').reduce((sum, value) => sum + value, 0),
    predictions: numbers('prediction'),
  };
}
