// The contestant libsvm-js, in its WebAssembly build: `run-libsvm-js TASK...`.
import { createRequire } from 'node:module';
import { KERNELS, readTask, writeAnswer } from './task.js';

interface Svm {
  train(rows: Float64Array[], targets: Float64Array): void;
  getSVIndices(): number[];
  serializeModel(): string;
  free(): void;
}

const Svm: new (options: object) => Svm = await createRequire(import.meta.url)('libsvm-js/wasm');
const EPSILON_SVR = '3';

for (const path of process.argv.slice(2)) {
  const { rows, targets, kernel, gamma, degree, offset, c, epsilon, tolerance } = readTask(path);
  const settings = { gamma, degree, coef0: offset, cost: c, epsilon, tolerance, quiet: true };
  const svm = new Svm({ type: EPSILON_SVR, kernel: String(KERNELS.indexOf(kernel)), ...settings });
  const start = performance.now();
  svm.train(rows, targets);
  const seconds = (performance.now() - start) / 1000;

  // The coefficients are to be had only from the model's text, where each starts a support vector's line.
  const lines = svm.serializeModel().split('\nSV\n')[1].split('\n');
  const beta = new Float64Array(rows.length);
  svm.getSVIndices().forEach((row, k) => (beta[row] = parseFloat(lines[k])));
  svm.free();
  writeAnswer(path, seconds, beta);
}
