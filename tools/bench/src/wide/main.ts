// Times first calls on images, embeddings and one-hot tables, beside scikit-learn.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { digits } from '../public/table.js';
import { BACKENDS } from '../solver/contestants.js';
import { writeTask } from '../solver/task.js';
import { CASES, type WideCase } from './cases.js';
import { TEST_ROWS, type Data } from './data.js';
import type { Outcome } from './run-ours.js';

/** A fit that is over within this many seconds is made three times, and the middle one counts. */
const SHORT_FIT = 6;

const command = new Command('wide')
  .description('Times first calls on images, embeddings and one-hot tables, beside scikit-learn.')
  .argument('<folder>', 'the public data sets: letter, w8a and Adult')
  .option('--fashion <folder>', "Fashion-MNIST's gzipped files", '/usr/share/datasets/fashion-mnist')
  .option('--cases <names>', 'only these, separated by commas', (text) => text.split(','))
  .option('--alone', 'without scikit-learn')
  .parse();
const flags = command.opts<{ fashion: string; cases?: string[]; alone?: boolean }>();
const names = CASES.map(({ name }) => name);
const unknown = flags.cases?.find((name) => !names.includes(name));
if (unknown !== undefined) command.error(`error: --cases takes any of ${names.join(',')}, not "${unknown}".`);

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const print = (...cells: unknown[]): void => console.log(`| ${cells.join(' | ')} |`);

/** Each one's name, and the program that takes a task's file. */
function contestants({ gamma, isAlone }: WideCase, { rows }: Data): [string, string[]][] {
  const ours = (backend: string, threads: number): [string, string[]] => [
    gamma ? `Golddigger, ${backend}, ${threads} ${threads === 1 ? 'thread' : 'threads'}` : 'Golddigger',
    [process.execPath, '--expose-gc', pathOf('run-ours.js'), String(threads), backend],
  ];
  const own = gamma
    ? [...BACKENDS.map((backend) => ours(backend, 1)), ours(BACKENDS[0], 2)]
    : [ours(BACKENDS[0], 1)];
  const nonzeros =
    rows.slice(0, 100).reduce((sum, row) => sum + row.filter(Boolean).length, 0) / (100 * rows[0].length);
  // Its sparse code is the quicker one on rows like these.
  const form = nonzeros < 0.2 ? 'sparse' : 'dense';
  const peer: [string, string[]] = [
    `scikit-learn, ${form}`,
    ['/usr/bin/python3', pathOf('../../peers/sklearn-wide.py'), form],
  ];
  return isAlone || flags.alone ? own : [...own, peer];
}

function medianOutcome([program, ...first]: string[], path: string): Outcome {
  const run = (): Outcome => {
    const { status, error, stdout, stderr } = spawnSync(program, [...first, path], { encoding: 'utf8' });
    if (status !== 0) throw new Error(error?.message ?? stderr);
    return JSON.parse(stdout) as Outcome;
  };
  const outcome = run();
  return outcome.fitSeconds > SHORT_FIT
    ? outcome
    : [outcome, run(), run()].sort((a, b) => a.fitSeconds - b.fitSeconds)[1];
}

function race(chosen: WideCase, path: string): void {
  const data = chosen.load({ data: command.args[0], fashion: flags.fashion });
  const { gamma = 0, c } = chosen;
  const [rows, queries] = [data.rows.slice(0, -TEST_ROWS), data.rows.slice(-TEST_ROWS)];
  const [targets, truth] = [
    new Float64Array(data.labels.slice(0, -TEST_ROWS)),
    data.labels.slice(-TEST_ROWS),
  ];
  const unused = { degree: 0, offset: 0, epsilon: 0, tolerance: 0 };
  writeTask(path, { ...unused, kernel: gamma ? 'rbf' : 'linear', gamma, c, rows, targets, queries });
  const size = digits((rows.length * rows[0].length * 8) / 2 ** 20);
  console.log(`\n${chosen.name}: ${rows.length} rows of ${rows[0].length} columns, ${size} MB\n`);
  const header = [
    'Solver',
    'First fit, s',
    'Added MB',
    'Objective',
    'Accuracy',
    `Predicting ${TEST_ROWS}, ms`,
    'Stored MB',
    'Saving and opening, ms',
  ];
  print(...header);
  print(...header.map(() => '---'));
  for (const [name, program] of contestants(chosen, data)) {
    const { fitSeconds, megabytes, objective, predictions, predictSeconds, stored } = medianOutcome(
      program,
      path,
    );
    const accuracy = (predictions.filter((label, row) => label === truth[row]).length / TEST_ROWS).toFixed(4);
    const storing = stored ? [digits(stored.megabytes), digits(1000 * stored.seconds)] : ['', ''];
    print(
      name,
      digits(fitSeconds),
      megabytes.toFixed(0),
      objective ? digits(objective, 7) : '',
      accuracy,
      digits(1000 * predictSeconds),
      ...storing,
    );
  }
}

console.log(`${cpus().length} cores of ${cpus()[0]?.model}; Node ${process.version}`);
const scratch = mkdtempSync(join(tmpdir(), 'golddigger-bench-'));
try {
  for (const chosen of CASES)
    if (flags.cases?.includes(chosen.name) ?? true) race(chosen, join(scratch, 'task'));
} finally {
  rmSync(scratch, { recursive: true });
}
