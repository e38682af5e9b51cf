// Times the kernel methods of @golddigger/svm beside dlib and LIBSVM, on the same seeded synthetic samples.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { cases } from './cases.js';
import type { Comparison } from './kernel-case.js';

const names = cases.map(({ name }) => name);
const command = new Command('kernels')
  .description('Times classification, sparse, online and clustering methods beside dlib and LIBSVM.')
  .option('--quick', 'smaller problems, to see that everything runs')
  .option('--cases <names>', `only these, separated by commas: ${names.join(', ')}`, (text) =>
    text.split(','),
  )
  .parse();
const flags = command.opts<{ quick?: boolean; cases?: string[] }>();
const unknown = flags.cases?.find((name) => !names.includes(name));
if (unknown !== undefined) command.error(`error: --cases takes any of ${names.join(',')}, not "${unknown}".`);

const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const duration = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;

console.log(`Synthetic samples; ${cpus().length} cores of ${cpus()[0]?.model}; Node ${process.version}\n`);
const header = ['Case', 'Method', 'Peer', 'Our time', 'Its time', 'Times faster', 'Measure', 'Ours', 'Its'];
printRow(header);
printRow(header.map(() => '---'));

for (const name of flags.cases ?? names) {
  // A fresh process, so that no case finds workers started or code compiled by an earlier one.
  const script = fileURLToPath(new URL('run-case.js', import.meta.url));
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [script, name, flags.quick ? 'quick' : 'full'],
    { encoding: 'utf8' },
  );
  if (status !== 0) {
    console.error(`The case ${name} failed: ${/^\w*Error: (.*)/m.exec(stderr)?.[1] ?? stderr}`);
    process.exitCode = 1;
    continue;
  }
  const { title, peer, measure, ours, theirs } = JSON.parse(stdout) as Comparison;
  const times = [
    duration(ours.seconds),
    duration(theirs.seconds),
    (theirs.seconds / ours.seconds).toFixed(1),
  ];
  printRow([name, title, peer, ...times, measure, ours.quality, theirs.quality]);
}
