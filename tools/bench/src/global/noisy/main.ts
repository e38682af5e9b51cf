// Compares the true loss at the answers of noisy searches, and measures how busy a search keeps its workers.
import { join } from 'node:path';
import { Command, Option } from 'commander';
import { sum } from '../problem.js';
import { busyShares } from './busy.js';
import { modelProblems } from './models.js';
import { outcomesOf, type Outcome } from './outcomes.js';
import { formulaProblems } from './problems.js';
import { BUDGETS, ours, pythonPeer } from './searchers.js';

const PARTS = ['tuned', 'unseen', 'workers'] as const;
const command = new Command('global/noisy')
  .description("Runs findMinGlobal with noisy: true beside its default, Optuna's TPE and a Gaussian process.")
  .addOption(new Option('--part <name>', 'only one part').choices(PARTS))
  .option('--seeds <n>', 'runs of each function', Number, 10)
  .option(
    '--keep <folder>',
    'keep each run here, in a folder for each searcher, and reuse those already there',
  )
  .parse();
const { part, seeds, keep } = command.opts<{ part?: (typeof PARTS)[number]; seeds: number; keep?: string }>();
if (!Number.isInteger(seeds) || seeds < 1) command.error('error: --seeds takes a whole number from 1.');

const [tpe, gp] = [pythonPeer('tpe'), pythonPeer('gp')];
const searchers = { noisy: ours({ noisy: true }), default: ours({}), tpe: tpe.search, gp: gp.search };
const names = Object.keys(searchers);

const mean = (values: number[]): number => sum(values, (v) => v) / values.length;
const percent = (share: number): string => `${(100 * share).toFixed(0)}%`;
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const byBudget = (cell: (budget: number) => string): string => [...BUDGETS.keys()].map(cell).join(' / ');

/** The outcomes on one function, by searcher, seed and budget, and the least mean that its losses count from. */
interface Contest {
  runs: Outcome[][][];
  least: number;
}

const lossOf = ({ runs, least }: Contest, searcher: number, budget: number): number =>
  mean(runs[searcher].map((run) => run[budget].mean - least));
const biasOf = (outcomes: Outcome[]): string =>
  mean(outcomes.map((o) => (o.y - o.mean) / o.deviation)).toFixed(2);

async function compare(set: 'tuned' | 'unseen'): Promise<void> {
  const models = modelProblems()[set];
  const bySeed = Array.from({ length: seeds }, (_, i) => [...formulaProblems(i + 1)[set], ...models]);
  console.log(
    `\nThe ${set} functions: mean true loss after ${BUDGETS.join(' / ')} calls, seeds 1 to ${seeds}\n`,
  );
  printRow('Function, variables', ...names, "Bias of noisy's y");
  printRow(...new Array<string>(names.length + 2).fill('---'));
  const contests: Contest[] = [];
  for (const [index, { name, minimum }] of bySeed[0].entries()) {
    const runs: Outcome[][][] = names.map(() => []);
    for (const [i, [id, search]] of Object.entries(searchers).entries())
      for (const [k, problems] of bySeed.entries())
        runs[i].push(await outcomesOf(search, problems[index], k + 1, keep && join(keep, id)));
    // A model's minimum is not known, so its loss counts from the best answer of any run.
    const contest = { runs, least: minimum ?? Math.min(...runs.flat(2).map((outcome) => outcome.mean)) };
    const losses = names.map((_, i) => byBudget((b) => lossOf(contest, i, b).toPrecision(2)));
    printRow(name, ...losses, biasOf(runs[0].flat()));
    contests.push(contest);
  }

  const ratio = (i: number, b: number): number =>
    Math.exp(mean(contests.map((contest) => Math.log(lossOf(contest, 0, b) / lossOf(contest, i, b)))));
  const wins = (i: number, b: number): number =>
    mean(contests.flatMap(({ runs }) => runs[0].map((run, k) => Number(run[b].mean < runs[i][k][b].mean))));
  const all = (i: number): Outcome[] => contests.flatMap(({ runs }) => runs[i].flat());
  const summarize = (title: string, cell: (i: number) => string): void =>
    printRow(`**${title}**`, ...[...names.keys()].map(cell), '');
  summarize("noisy's loss over theirs, geometric mean", (i) =>
    i ? byBudget((b) => ratio(i, b).toFixed(2)) : '',
  );
  summarize('Runs that noisy wins', (i) => (i ? byBudget((b) => percent(wins(i, b))) : ''));
  summarize('Bias of y, in deviations of the noise', (i) => biasOf(all(i)));
  const covered = mean(all(0).map((o) => Number(Math.abs(o.y - o.mean) <= 2 * (o.standardError ?? 0))));
  summarize('Truth within two standard errors', (i) => (i ? '' : percent(covered)));
}

try {
  for (const set of ['tuned', 'unseen'] as const) if (!part || part === set) await compare(set);
} finally {
  for (const peer of [tpe, gp]) peer.stop();
}
if (!part || part === 'workers') {
  console.log('\nHow busy eight workers are, until the last trial starts / until it ends\n');
  for (const options of [{}, { ordered: false }, { ordered: false, noisy: true }])
    console.log(JSON.stringify(options), (await busyShares(options, 500)).map(percent).join(' / '));
}
