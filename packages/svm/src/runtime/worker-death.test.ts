import { describe, expect, it } from 'vitest';
import { addonPath } from './addon.fixture.js';
import { program } from './program.fixture.js';
import { WITH_DEATHS } from './worker-death.fixture.js';

/** Each kind of work gives a text, which must not depend on the threads. */
const WORK = `
  const { trainClassifier } = await import('@golddigger/svm');
  const rows = Array.from({ length: 1800 }, (_, i) => [Math.sin(i), Math.cos(3 * i), Math.sin(7 * i)]);
  // Only the first of two fits at once is coordinated by the calling thread.
  const second = async (start) => (await Promise.all([fit(20), start()]))[1];
  const model = await fit(400, { epsilon: 0 });
  const work = {
    fit: (options) => fit(4000, options),
    secondFit: (options) => second(() => fit(4000, options)),
    pairs: (options) =>
      second(() => trainClassifier(rows, rows.map(([x]) => Math.floor(2 * x)), { kernel: rbf(1), ...options })),
    prediction: (options) => [...model.predictBatch(Array(20).fill(rows).flat(), options)],
  };
  const textOf = async (name, options) => JSON.stringify(await work[name](options));`;

/** For each case: how many workers died, and whether the result was that of one undisturbed thread. */
function outcomesOf(backend, cases) {
  const code = `${WORK}
    const backend = '${backend}';
    const [expected, outcomes] = [{}, []];
    for (const [name, cause, moment, times] of ${JSON.stringify(cases)}) {
      expected[name] ??= await textOf(name, { backend, threads: 1 });
      // A short prediction uses only workers that are running already.
      if (name === 'prediction') await fit(4000, { backend });
      const { result, deaths } = await withDeaths({ cause, moment, times }, () => textOf(name, { backend, threads: 2 }));
      outcomes.push([name, cause, moment, deaths, result === expected[name]]);
    }
    console.log(JSON.stringify(outcomes));`;
  return program(code, { before: WITH_DEATHS });
}

describe.concurrent('when workers die', () => {
  it.each([
    [
      addonPath ? 'native' : 'wasm',
      [
        ['fit', 'terminate', 'sweep', 2],
        ['secondFit', 'exit', 'sweep', 1],
        ['pairs', 'terminate', 'coordinate', 1],
        ['secondFit', 'exception', 'start', 1],
      ],
    ],
    [
      'wasm',
      [
        ['fit', 'memory', 'sweep', 1],
        ['prediction', 'exception', 'sweep', 1],
      ],
    ],
  ])('work on %s gives the same result, and later work has workers again', async (backend, cases) => {
    expect(await outcomesOf(backend, cases)).toEqual(cases.map((given) => [...given, true]));
  });

  it('a signal fires while the fit waits for lost blocks, and progress never falls on a new start', async () => {
    const code = `
      const stop = new AbortController();
      const { terminate } = threads.Worker.prototype;
      // The worker hangs, and nothing tells of it.
      threads.Worker.prototype.terminate = function () {
        if (stop.signal.aborted) return terminate.call(this);
        setTimeout(() => stop.abort(new Error('enough')), 50);
      };
      const aborted = await withDeaths({ cause: 'terminate', moment: 'sweep' }, () =>
        fit(4000, { signal: stop.signal }).catch(({ message }) => message));

      const fractions = [];
      const onProgress = ({ fraction }) => {
        if (fractions.push(fraction) === 2) Atomics.store(plan, ARMED, 1);
        // Reports are 50 ms apart.
        if (fractions.length === 1) Atomics.wait(plan, DEATHS, 0, 60);
      };
      const restarted = await withDeaths({ cause: 'exit', moment: 'sweep', times: 0 }, () => fit(4000, { onProgress }));
      console.log(JSON.stringify({ aborted, deaths: restarted.deaths, fractions }));`;
    const { aborted, deaths, fractions } = await program(code, { before: WITH_DEATHS });
    expect([aborted, deaths]).toEqual([{ result: 'enough', deaths: 1 }, 1]);
    expect(fractions[1]).toBeGreaterThan(0);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });
});
