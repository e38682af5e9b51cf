// The contestant @golddigger/svm: `run-ours THREADS TASK...`. Nothing is warmed up, and the clock of the first
// task starts before the package is imported.
import { readTask, writeAnswer } from './task.js';

const threads = Number(process.argv[2]);

for (const path of process.argv.slice(3)) {
  const task = readTask(path);
  const { rows, targets, queries, c, epsilon, tolerance } = task;
  const start = performance.now();
  const { kernelModel, trainSvr } = await import('@golddigger/svm');
  const kernel = (await import('./our-kernel.js')).ourKernel(task);
  const seconds = (): number => (performance.now() - start) / 1000;

  if (queries.length > 0) {
    const model = kernelModel({ kernel, supportVectors: rows, coefficients: targets, bias: 0 });
    const predictions = model.predictBatch(queries, { threads });
    writeAnswer(path, seconds(), predictions);
  } else {
    const model = await trainSvr(rows, targets, { kernel, c, epsilon, tolerance, threads });
    const elapsed = seconds();
    const beta = new Float64Array(rows.length);
    model.supportIndices.forEach((row, k) => (beta[row] = model.coefficients[k]));
    writeAnswer(path, elapsed, beta);
  }
}
