import { appSandbox } from '@golddigger/testing';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { parseDataArguments } from './data-arguments.js';
import { UsageError } from './errors.js';

const home = process.cwd();
let box;
beforeEach(() => process.chdir((box = appSandbox()).folder));
afterEach(() => {
  process.chdir(home);
  box.remove();
});

test.each([
  ['GC=F.csv', { data: 'GC=F.csv' }],
  ['GC=F.csv=c=10.dat', { data: 'GC=F.csv', output: 'c=10.dat' }],
  ['absent.csv', { data: 'absent.csv' }],
  ['SI=F.csv', { data: 'SI=F.csv' }],
  ['year=2024/absent.csv=a.dat', { data: 'year=2024/absent.csv', output: 'a.dat' }],
  ['C:\\My Data\\a.csv=D:\\a.dat', { data: 'C:\\My Data\\a.csv', output: 'D:\\a.dat' }],
])('splits %s', (operand, expected) => {
  box.write('GC=F.csv', '');
  expect(parseDataArguments([operand])).toEqual([expected]);
});

test.each(['', '=a.dat', 'a.csv='])('refuses %j', (operand) => {
  expect(() => parseDataArguments([operand])).toThrow(UsageError);
});

test('prefers the dated default file to the rolling one, and with neither names the download command', () => {
  expect(() => parseDataArguments([])).toThrow('golddigger patcher --from');
  for (const data of ['Data/xauusd-m15-bid.csv', 'Data/xauusd-m15-bid-2024-01-01-2026-03-11.csv']) {
    box.write(data, '');
    expect(parseDataArguments([])).toEqual([{ data }]);
  }
});
