import { FUSED_FLAGS } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { rbf, trainSvr } from '../index.js';
import { wave } from '../methods/regression/optimality.fixture.js';
import { program } from './program.fixture.js';

const { rows, targets } = wave({ count: 2500, features: 8 });
const kernel = rbf(0.1);
const endless = { kernel, c: 1e6, epsilon: 0, tolerance: 1e-9 };

it('gives the same model and predictions on any number of threads, whichever coordinates, and with many fits at once', async () => {
  const models = await Promise.all(
    [1, 2, 3, 5, 2, 2].map((threads) => trainSvr(rows, targets, { kernel, threads })),
  );
  for (const model of models.slice(1)) expect(model.toJSON()).toEqual(models[0].toJSON());
  const queries = Array(10).fill(rows).flat();
  expect(models[0].predictBatch(queries, { threads: 3 })).toEqual(
    models[0].predictBatch(queries, { threads: 1 }),
  );
});

it('reports progress that starts at once, never falls, and ends with the fit', async () => {
  const reports = [];
  const { fit } = await trainSvr(rows, targets, {
    kernel,
    c: 30,
    onProgress: (report) => reports.push(report),
  });
  const fractions = reports.map(({ fraction }) => fraction);
  expect(reports[0]).toMatchObject({ iterations: 0, fraction: 0 });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toEqual({ iterations: fit.iterations, gap: fit.gap, tolerance: 0.001, fraction: 1 });
});

// The calling thread coordinates the first of two fits, and a worker the second.
describe.each([
  ['a built-in', kernel],
  ['a custom', { compute: kernel.compute }],
])('two fits with %s kernel', (_, kernel) => {
  const failuresOf = (options) =>
    Promise.all(
      [0, 1].map(() =>
        trainSvr(rows, targets, { ...endless, kernel, ...options() }).catch(({ message }) => message),
      ),
    );

  it('let timers run, stop when aborted, and leave the next fit unharmed', async () => {
    const failures = await failuresOf(() => {
      const controller = new AbortController();
      const onProgress = () => setTimeout(() => controller.abort(new Error('enough')), 20);
      return { signal: controller.signal, onProgress };
    });
    expect(failures).toEqual(['enough', 'enough']);
    expect((await trainSvr(rows, targets, { kernel: rbf(0.1) })).fit.converged).toBe(true);
  });

  it('stop when aborted right after the call', async () => {
    const controller = new AbortController();
    const failures = failuresOf(() => ({ signal: controller.signal }));
    controller.abort(new Error('at once'));
    expect(await failures).toEqual(['at once', 'at once']);
  });

  it('do not start when already aborted, and fail when their listener does', async () => {
    expect(await failuresOf(() => ({ signal: AbortSignal.abort(new Error('never')) }))).toEqual([
      'never',
      'never',
    ]);
    const onProgress = () => {
      throw new Error('listener');
    };
    expect(await failuresOf(() => ({ onProgress }))).toEqual(['listener', 'listener']);
  });
});

it('starts no worker for up to 1,500 narrow samples, and one for any number of larger fits in a row', async () => {
  const counts = await program(`
    await fit(200);
    await fit(1500);
    const small = workers;
    for (let run = 0; run < 5; run++) await fit(2000);
    console.log([small, workers]);`);
  expect(counts).toEqual([0, 1]);
});

it('gives the same model without shared memory, and whichever compiler runs the loops', async () => {
  const code =
    'const { fit: outcome } = await fit(2000, { backend: "wasm" }); console.log(JSON.stringify({ outcome, workers }));';
  const [usual, unshared, baseline] = await Promise.all([
    program(code),
    program(code, { before: 'delete globalThis.SharedArrayBuffer;' }),
    program(code, { flags: ['--liftoff-only'] }),
  ]);
  expect(unshared).toEqual({ outcome: usual.outcome, workers: 0 });
  expect(baseline).toEqual(usual);
});

it('reaches the same optimum where the runtime has no fused multiply-add', async () => {
  const code = 'console.log((await fit(2000, { tolerance: 1e-7, backend: "wasm" })).fit.objective);';
  // The fused loops are tried first; this runtime accepts only the other module.
  const before = `
    const { Module } = WebAssembly;
    let fused;
    WebAssembly.Module = function (bytes) {
      if (bytes.length === (fused ??= bytes.length)) throw new WebAssembly.CompileError('unknown opcode');
      return new Module(bytes);
    };`;
  const [usual, plain] = await Promise.all([
    program(code, { flags: FUSED_FLAGS }),
    program(code, { before }),
  ]);
  expect(plain / usual).toBeCloseTo(1, 6);
});

it("leaves V8's flags alone", async () => {
  const before = `
    const changes = [];
    process.getBuiltinModule('node:v8').setFlagsFromString = (flag) => changes.push(flag);`;
  expect(await program('await fit(2000); console.log(JSON.stringify(changes));', { before })).toEqual([]);
});

it('does not grow over repeated fits', async () => {
  const grown = await program(
    `const megabytesAfter = async (runs) => {
      for (let run = 0; run < runs; run++) await Promise.all([fit(100), fit(3000, { epsilon: 0.3 })]);
      gc();
      return process.memoryUsage.rss() / 2 ** 20;
    };
    const warm = await megabytesAfter(100);
    console.log((await megabytesAfter(200)) - warm);`,
    { flags: ['--expose-gc'] },
  );
  // One fit's workspace is over 1 MB, so keeping each would show as 200.
  expect(grown).toBeLessThan(80);
});
