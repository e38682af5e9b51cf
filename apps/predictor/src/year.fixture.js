// One life of a predictor in the simulated year of year.conformance.ts, which kills it. It runs as a process, on a clock
// that skips every wait, and reports on stdout: the time, each refit's start, and the memory that it holds.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { DAY, MINUTE, readNativeCandles } from '@golddigger/candles';
import { FEEDS, ProviderError } from '@golddigger/providers';
import { alertListener, feedSource, logListener, runAuto, scoreListener } from '@golddigger/runner';

const { truth, start, end, outages, fullDisks, address, prices } = JSON.parse(process.argv[2]);
const candles = await readNativeCandles(truth);
const report = (message) => console.log(JSON.stringify(message));
let time = start;
const isWithin = (spans) => spans.some(([from, to]) => from <= time && time < to);

// A full disk takes half of what is written, and then fails.
function fillUp(owner, name, contentAt) {
  const write = owner[name];
  owner[name] = async function (...args) {
    if (!isWithin(fullDisks)) return write.apply(this, args);
    const content = args[contentAt];
    if (content.length === 0) return undefined;
    await write.apply(this, args.with(contentAt, content.slice?.(0, content.length >> 1) ?? ''));
    throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
  };
}
const handle = await fs.promises.open(truth);
fillUp(Object.getPrototypeOf(handle), 'appendFile', 0);
fillUp(fs.promises, 'writeFile', 1);
await handle.close();
syncBuiltinESMExports();

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const stop = new globalThis.AbortController();
let [isFitting, sendingUntil, day] = [false, 0, NaN];
const clock = {
  now: () => time,
  async sleep(ms) {
    // Fits and alerts take real time, so the simulated clock slows down for them.
    await (isFitting ? setTimeout(50) : setImmediate());
    if (sendingUntil > Date.now()) await setTimeout(sendingUntil - Date.now());
    time += Math.max(ms, 3 * MINUTE);
    if (day !== (day = Math.floor(time / DAY))) {
      const isWeighed = day % 7 === 2 && !isFitting;
      for (let i = 0; isWeighed && i < 2; i++) await setTimeout(300).then(() => collect());
      const { heapUsed, external } = process.memoryUsage();
      report({ time, megabytes: isWeighed ? (heapUsed + external) / 2 ** 20 : undefined });
    }
    if (time > end) stop.abort();
    stop.signal.throwIfAborted();
  },
};
async function fetchCandles({ from, to }) {
  if (isWithin(outages)) throw new ProviderError('unavailable', 'A simulated outage.');
  return candles.between(from, Math.min(to, time - 15 * MINUTE + 1));
}

const [log, dataDir] = ['Data/forecasts.csv', 'Data'];
const scores = scoreListener({ log });
const onAlert = () => (sendingUntil = Math.max(Date.now(), sendingUntil) + 1200);
const progress = (work) => {
  if (!isFitting && work?.task.startsWith('Training')) report({ time, isFitting: true });
  isFitting = work?.task.startsWith('Training');
};
const warn = (warning) => report({ time, warning: `${warning}` });
await runAuto({
  source: feedSource(
    { ...FEEDS[0], createProvider: () => ({ name: 'Feed', onlyWhole: true, fetchCandles }) },
    { dataDir },
  ),
  listeners: [
    logListener(log),
    scores,
    alertListener({ address, dataDir, prices, scores, onAlert }),
    { progress },
  ],
  reporter: { print() {}, note() {}, warn, fail: warn },
  ...{ log, dataDir, clock, signal: stop.signal, historyDays: 365 },
}).catch((error) => {
  if (!stop.signal.aborted) throw error;
});
report({ time, score: scores.score.summary() });
