import { readFileSync } from 'node:fs';
import { findMaxGlobal, findMinGlobal, GlobalSearch } from '@golddigger/optimize';
import { expect, test } from 'vitest';

const read = (name) =>
  JSON.parse(readFileSync(new URL(`../search-format-1/${name}`, import.meta.url), 'utf8'));
const saved = read('states.jsonl');

const functions = [
  {
    f: ([rate, layers, mix]) => -((Math.log10(rate) + 3) ** 2) - (layers - 4) ** 2 / 10 - (mix - 0.3) ** 2,
    lower: [1e-6, 1, 0],
    upper: [1, 12, 1],
    integer: [false, true, false],
    logScale: [true, false, false],
  },
  { f: ([a]) => (a > 0.8 ? NaN : -1 - a * a), lower: [-1], upper: [2] },
];

test('a saved search of format version 1 opens whole', () => {
  const search = GlobalSearch.fromJSON(saved);
  expect(search.toJSON()).toEqual(saved);
  expect([search.calls, search.pending.length]).toEqual([30, 1]);
});

test('it resumes with its open trial, repeats none, and reaches the maximum', async () => {
  const { y, calls, state } = await findMaxGlobal(functions, { resume: saved, maxCalls: 80 });
  expect(state.trials.slice(0, 31)).toEqual(saved.trials.slice(0, 31));
  expect(state.trials[31].x).toEqual(saved.trials[31].x);
  expect(new Set(state.trials.map(({ x }) => x.join())).size).toBe(81);
  expect([y, calls]).toEqual([expect.closeTo(0, 6), 80]);
});

test.each([{}, { noisy: true, ordered: false }])(
  'a search with choices opens whole, and resumes with %o',
  async (more) => {
    const resume = read('choices.jsonl');
    expect(GlobalSearch.fromJSON(resume).toJSON()).toEqual(resume);
    const f = ([choice, a]) => [1, 0, 2][choice] + (a - 0.3) ** 2;
    const { x, state } = await findMinGlobal(f, { ...resume.functions[0], ...more, resume, maxCalls: 30 });
    expect(state.trials.slice(0, 12)).toEqual(resume.trials.slice(0, 12));
    expect(x).toEqual([1, expect.closeTo(0.3, 1)]);
  },
);
