import { FUSED_FLAGS } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import * as svm from '../index.js';
import { addonPath } from './addon.fixture.js';
import { program } from './program.fixture.js';

const TRAINERS = 'trainSvr trainNuSvr trainSvc trainNuSvc trainClassifier tuneSvr tuneClassifier'.split(' ');

it.each(TRAINERS)('%s refuses an unknown backend', async (name) => {
  const rows = Array.from({ length: 10 }, (_, i) => [i]);
  const labels = rows.map(([x]) => (x < 5 ? -1 : 1));
  const fit = svm[name](rows, labels, { backend: 'gpu' });
  await expect(fit).rejects.toThrow(`backend must be 'wasm' or 'native', but is "gpu"`);
});

it('falls back in silence when the addon does not load, unless it was asked for', async () => {
  const before = `process.dlopen = () => { throw new Error('invalid ELF header'); };`;
  const code = `const refusal = await fit(50, { backend: 'native' }).catch(({ message }) => message);
    const { nativeInstructions } = await import('@golddigger/svm');
    console.log(JSON.stringify([(await fit(1500)).fit.converged, nativeInstructions(), refusal]));`;
  expect(await program(code, { before })).toEqual([
    true,
    null,
    expect.stringMatching(/^The native backend is not available: /),
  ]);
});

describe.runIf(addonPath)('with the addon', () => {
  it('does not load it for WebAssembly, and can still use the same workers natively', async () => {
    const before = `let loads = 0;
      const { dlopen } = process;
      process.dlopen = (...all) => (loads++, dlopen(...all));`;
    const code = `await fit(2000, { backend: 'wasm' });
      const forWasm = loads;
      await fit(4000);
      console.log([forWasm, loads, workers]);`;
    expect(await program(code, { before })).toEqual([0, 1, 1]);
  });

  it("gives fused WebAssembly's very model, on any number of threads and whichever coordinates", async () => {
    const code = `const fits = ['wasm', 'native'].flatMap((backend) => [1, 3].map((threads) => fit(2500, { backend, threads })));
      console.log(JSON.stringify(await Promise.all(fits)));`;
    const [first, ...others] = await program(code, { flags: FUSED_FLAGS });
    expect(others).toEqual([first, first, first]);
  });

  it('runs the sweeps natively unless told otherwise', async () => {
    const before = `let calls = 0;
      const { dlopen } = process;
      process.dlopen = (module, path) => {
        dlopen(module, path);
        for (const set of Object.values(module.exports)) {
          for (const [name, sweep] of Object.entries(set)) set[name] = (...all) => (calls++, sweep(...all));
        }
      };`;
    const code = `await fit(2000, { backend: 'wasm' });
      const { rankFeatures, reduceModel, trainClassifier, trainKernelKMeans, trainRbfNetwork, trainRvm, tuneSvr } =
        await import('@golddigger/svm');
      const rows = Array.from({ length: 60 }, (_, i) => [Math.sin(i), Math.cos(3 * i)]);
      const labels = rows.map((_, i) => i % 3);
      await trainClassifier(rows, labels, { backend: 'wasm' });
      await tuneSvr(rows, labels, { backend: 'wasm', maxTrials: 1 });
      const forcing = { kernel: rbf(1), backend: 'wasm' };
      await trainRvm(rows, labels, forcing);
      await trainRbfNetwork(rows, labels, forcing);
      await trainKernelKMeans(rows, { ...forcing, clusters: 2 });
      await rankFeatures(rows, rows.map(([x]) => (x > 0 ? 1 : -1)), forcing);
      await reduceModel(await fit(60, forcing), { maxVectors: 5, refine: true, backend: 'wasm' });
      const forced = calls;
      await fit(2000);
      console.log([forced, calls > 0]);`;
    expect(await program(code, { before })).toEqual([0, true]);
  });
});
