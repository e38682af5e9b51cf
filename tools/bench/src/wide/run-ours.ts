// The contestant @golddigger/svm: `run-ours THREADS BACKEND TASK`. It prints an `Outcome`.
import { writeFileSync } from 'node:fs';
import {
  modelFromBytes,
  modelToBytes,
  rbf,
  trainClassifier,
  trainLinearClassifier,
  type Backend,
} from '@golddigger/svm';
import { peakMegabytes, readTask } from '../solver/task.js';

export interface Outcome {
  fitSeconds: number;
  predictSeconds: number;
  /** The fit's peak, beyond what the process held before it. */
  megabytes: number;
  objective?: number;
  predictions: number[];
  /** What `modelToBytes` gives, and the time of that and `modelFromBytes` together. */
  stored?: { megabytes: number; seconds: number };
}

async function timed<Result>(work: () => Result): Promise<[Awaited<Result>, number]> {
  const start = performance.now();
  return [await work(), (performance.now() - start) / 1000];
}

const threads = Number(process.argv[2]);
const backend = process.argv[3] as Backend;
const { kernel, gamma, c, targets, ...task } = readTask(process.argv[4]);
// Most programs hold their rows as plain arrays.
const [rows, queries] = [task.rows, task.queries].map((table) =>
  table.map((row) => {
    const copy = new Array<number>(row.length).fill(0.5);
    for (let k = 0; k < row.length; k++) copy[k] = row[k];
    return copy;
  }),
);

globalThis.gc?.();
// This makes Linux start its record of the peak afresh.
if (process.platform === 'linux') writeFileSync('/proc/self/clear_refs', '5');
const before = process.memoryUsage.rss() / 2 ** 20;
const isLinear = kernel === 'linear';
const [model, fitSeconds] = await timed(() =>
  isLinear
    ? trainLinearClassifier(rows, targets, { c })
    : trainClassifier(rows, targets, { kernel: rbf(gamma), c, threads, backend }),
);
const megabytes = peakMegabytes() - before;
const [predictions, predictSeconds] = await timed(() => model.predictBatch(queries, { threads, backend }));
const [bytes, seconds] = await timed(() => {
  const saved = modelToBytes(model);
  modelFromBytes(saved);
  return saved.length;
});
const outcome: Outcome = {
  fitSeconds,
  predictSeconds,
  megabytes,
  objective: model.fit.objective,
  predictions: [...predictions],
  stored: { megabytes: bytes / 2 ** 20, seconds },
};
console.log(JSON.stringify(outcome));
