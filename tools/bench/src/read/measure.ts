// Reads one file in a fresh process, as an app would, and prints what that took as JSON.
import { readCandles } from '@golddigger/candles';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';

export interface Measurement {
  seconds: number;
  peakMegabytes: number;
  /** The longest that Ctrl+C would have gone unheard. */
  stallSeconds: number;
  /** The sum of each column, to show that the file was read right. */
  sums: number[];
}

const [path, options] = process.argv.slice(2);
const delays = monitorEventLoopDelay({ resolution: 1 });
delays.enable();
const start = performance.now();
const { candles } = await readCandles(path, JSON.parse(options));
const seconds = (performance.now() - start) / 1000;
// A stall is recorded only once the event loop runs again.
await sleep(5);

const { timestamp, open, high, low, close, volume } = candles;
const measurement: Measurement = {
  seconds,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
  stallSeconds: delays.max / 1e9,
  sums: [timestamp, open, high, low, close, volume].map((column) => column.reduce((a, b) => a + b)),
};
console.log(JSON.stringify(measurement));
