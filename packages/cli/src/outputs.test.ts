import { appSandbox } from '@golddigger/testing';
import { readdirSync, symlinkSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { prepareOutput, refuseClashes } from './outputs.js';

let box;
beforeEach(() => {
  box = appSandbox();
  box.write('real/a.csv', 'rows');
  symlinkSync(box.path('real'), box.path('link'), 'junction');
});
afterEach(() => box.remove());

test('refuses one output under two spellings, or an output that is an input', () => {
  const check =
    (...outputs) =>
    () =>
      refuseClashes({ inputs: [box.path('real/a.csv')], outputs: outputs.map((output) => box.path(output)) });
  expect(check('real/new/a.dat', 'link/new/a.dat')).toThrow('same file');
  expect(check('link/a.csv')).toThrow('also an input');
  expect(check('real/a.dat', 'real/b.dat')).not.toThrow();
});

test('creates the folder of an output and leaves nothing in it', () => {
  prepareOutput(box.path('real/deep/er/a.dat'));
  expect(readdirSync(box.path('real')).sort()).toEqual(['a.csv', 'deep']);
  expect(readdirSync(box.path('real/deep/er'))).toEqual([]);
});

test('refuses a folder, or a path through a file', () => {
  expect(() => prepareOutput(box.path('real'))).toThrow('it is a folder');
  expect(() => prepareOutput(box.path('real/a.csv/b.dat'))).toThrow(/Cannot write .*b\.dat/);
});
