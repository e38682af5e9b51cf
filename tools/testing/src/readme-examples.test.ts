import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { readmeExamples } from './readme-examples.js';

function examplesOf(code, language = 'js') {
  const folder = mkdtempSync(join(tmpdir(), 'readme-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'README.md');
  writeFileSync(path, ['## Sums', '', '```' + language, code, '```', ''].join('\n'));
  return readmeExamples(pathToFileURL(path));
}

it('passes an example that prints what it claims', () => {
  const [example] = examplesOf('console.log([await 1, Math.PI]); // [1, 3.14…]');
  expect(example.title).toBe('Sums (line 3)');
  expect(example.run).not.toThrow();
});

it.each([
  ['console.log(1 + 1); // 3', /claims 3, but printed 2/],
  ['console.log(1.5e-7); // 1.5…', /claims 1.5…/],
  ['console.log(missing); // 3', /missing is not defined/],
  ['console.log(1);\nconsole.log(2); // 2', /claims 1 outputs, but printed 2/],
  ['1 + 1;', /no line of the form/],
])('fails %j', (code, message) => {
  expect(examplesOf(code)[0].run).toThrow(message);
});

it('refuses a file without examples', () => {
  expect(() => examplesOf('npm test', 'sh')).toThrow(/no js code block/);
});
