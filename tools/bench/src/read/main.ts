// Times readCandles on the same candles saved in several shapes, at several sizes.
import { readCandles, syntheticCandles, type CandleSeries } from '@golddigger/candles';
import { Command } from 'commander';
import { deepStrictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Measurement } from './measure.js';
import { SHAPES, type Shape } from './shapes.js';

const ROWS_PER_WRITE = 1000;

const command = new Command('read')
  .description('Times the reading of candle files, native and as trading platforms export them.')
  .argument('[candles.csv]', 'candles to use (default: synthetic m1)')
  .option('--rows <list>', 'how many synthetic rows, separated by commas', '50000,500000')
  .option('--runs <n>', 'how many times to read each file', Number, 3)
  .option('--native', 'measure the native format only')
  .parse();
const { rows, runs, native } = command.opts<{ rows: string; runs: number; native?: true }>();
const counts = rows.split(',').map(Number);
if (!counts.every((count) => Number.isInteger(count) && count >= 1000) || !Number.isInteger(runs) || runs < 1)
  command.error('error: --rows takes whole numbers from 1000, and --runs one from 1.');
const [source] = command.args;

function save(path: string, candles: CandleSeries, { header, row, newestFirst, encoding }: Shape): void {
  writeFileSync(path, `${header}\n`, encoding);
  for (let done = 0; done < candles.length; done += ROWS_PER_WRITE) {
    const block = newestFirst
      ? [...candles.slice(-done - ROWS_PER_WRITE, candles.length - done)].reverse()
      : [...candles.slice(done, done + ROWS_PER_WRITE)];
    appendFileSync(path, `${block.map(row).join('\n')}\n`, encoding);
  }
}

/** The run of median time. */
function measure(path: string, shape: Shape): Measurement {
  const script = fileURLToPath(new URL('measure.js', import.meta.url));
  const args = [script, path, JSON.stringify(shape.options ?? {})];
  const run = (): Measurement => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  return Array.from({ length: runs }, run).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

const series = source
  ? [(await readCandles(source)).candles]
  : counts.map((count) => syntheticCandles({ count, timeframe: 'm1', from: Date.UTC(2004, 0, 5) }));
const folder = mkdtempSync(join(tmpdir(), 'golddigger-read-'));
try {
  console.log(`${source ?? 'Synthetic m1 candles'}; the median of ${runs} runs, each in a fresh process\n`);
  console.log('| Shape | Rows | File | Time | Peak memory | Longest stall |');
  console.log('| --- | --- | --- | --- | --- | --- |');
  for (const shape of native ? SHAPES.slice(0, 1) : SHAPES) {
    for (const candles of series) {
      const path = join(folder, 'candles.csv');
      save(path, candles, shape);
      const { seconds, peakMegabytes, stallSeconds, sums } = measure(path, shape);
      const { timestamp, open, high, low, close, volume } = candles;
      deepStrictEqual(
        sums,
        [timestamp, open, high, low, close, volume].map((column) => column.reduce((a, b) => a + b)),
      );
      const cells = [
        shape.name,
        candles.length.toLocaleString('en-US'),
        `${(statSync(path).size / 2 ** 20).toFixed(0)} MB`,
        `${seconds.toFixed(2)} s`,
        `${peakMegabytes.toFixed(0)} MB`,
        `${stallSeconds.toFixed(2)} s`,
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
