// Times the tuner's default search, then replays the same trials on the same folds with dlib's SVR.
import { availableParallelism } from 'node:os';
import { readCandles, syntheticCandles } from '@golddigger/candles';
import { planTuning, tuneSettings } from '@golddigger/forecast';
import { Command } from 'commander';
import { dlibReplay, type Replay } from './dlib-replay.js';

const command = new Command('tuner')
  .description("Times the tuner's default search beside dlib on the same trials and folds.")
  .argument('[candles.csv]', 'candles to tune on (default: synthetic m15)')
  .option('--seed <n>', "the search's seed", Number, 0)
  .option('--quick', '10 trials instead of 50')
  .option('--no-dlib', 'skip dlib')
  .parse();
const { seed, quick, dlib } = command.opts<{ seed: number; quick?: boolean; dlib: boolean }>();
const [source] = command.args;

let replay: Replay | undefined;
try {
  if (dlib) replay = dlibReplay();
} catch (error) {
  console.log(`Skipped dlib: ${(error as Error).message.split('\n')[0]}`);
}

const { candles, timeframe } = source
  ? await readCandles(source)
  : { candles: syntheticCandles({ count: 50_000 }), timeframe: 'm15' as const };
const plan = planTuning(candles, { timeframe });

// The run on all cores goes first, so that it pays for starting the workers and compiling, as a user's run does.
const runs = [];
for (const threads of new Set([availableParallelism(), 1])) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const result = await tuneSettings(plan, { maxCalls: quick ? 10 : undefined, seed, threads });
  const { user, system } = process.cpuUsage(cpu);
  runs.push({
    threads,
    result,
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: (user + system) / 1e6,
  });
}
const { trials } = runs[0].result;
const replayed = replay?.(
  plan,
  trials.map(({ settings }) => settings),
);
const dlibSeconds = replayed?.reduce((sum, { seconds }) => sum + seconds, 0);

const againstZero = (mse: number): string => `${(100 * (mse / plan.baselineMse - 1)).toFixed(3)}%`;
console.log(
  `${source ?? 'Synthetic m15 candles'}: ${trials.length} trials, ${plan.folds.length} folds, ${plan.samples.rows.length} samples\n`,
);
console.log(
  "| Solver | Seconds | Times faster than dlib | Cores busy | Best MSE against zero's |\n| --- | --- | --- | --- | --- |",
);
for (const { threads, result, seconds, cpuSeconds } of runs) {
  const ratio = dlibSeconds === undefined ? '' : (dlibSeconds / seconds).toFixed(1);
  const cells = [seconds.toFixed(2), ratio, (cpuSeconds / seconds).toFixed(2), againstZero(result.mse)];
  console.log(`| Golddigger, ${threads} ${threads === 1 ? 'thread' : 'threads'} | ${cells.join(' | ')} |`);
}
if (replayed) {
  console.log(
    `| dlib, 1 thread | ${dlibSeconds?.toFixed(2)} | | | ${againstZero(Math.min(...replayed.map(({ mse }) => mse)))} |`,
  );
  const widest = Math.max(...replayed.map(({ mse }, i) => Math.abs(trials[i].mse / mse - 1)));
  console.log(`\nA trial's MSE differs from dlib's by at most ${(100 * widest).toFixed(3)}%.`);
}
console.log(
  `Trials that ran out of their work budget: ${trials.filter(({ converged }) => !converged).length}.`,
);
