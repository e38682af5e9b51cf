import { expect, test } from 'vitest';
import { candlesOf } from './outcome.js';

const header = 'timestamp,open,high,low,close,volume\n';
const success = { command: ['x'], exitCode: 0, output: '' };

test.each([
  ['cut inside a number', `${header}60000,2,3,1,2,0.1`, 'cut short'],
  ['with a word for a price', `${header}60000,2,3,1,none,0.1\n`, 'not a candle'],
  ['with an empty price', `${header}60000,2,3,1,,0.1\n`, 'not a candle'],
  ['without volumes', 'timestamp,open,high,low,close\n60000,2,3,1,2\n', 'not a candle'],
  ['with a time twice', `${header}60000,2,3,1,2,1\n60000,2,3,1,3,1\n`, 'Two candles'],
])('a file %s is refused', (_, csv, cause) => {
  expect(() => candlesOf({ ...success, csv })).toThrow(new RegExp(`damaged.*${cause}`));
});

test('the file of a run that failed part way is not used', () => {
  const run = {
    ...success,
    exitCode: 1,
    output: '\u001b[31m > disk full\n',
    csv: `${header}60000,2,3,1,2,1\n`,
  };
  expect(() => candlesOf(run)).toThrow('failed (disk full)');
});

test('a command that succeeds without writing a file is refused', () => {
  expect(() => candlesOf(success)).toThrow('wrote no file');
});

test.each(['Request failed with status 403', 'Request was blocked (HTTP 403)'])(
  '"%s" is a block, and leads to another feed',
  (said) => {
    const message = expect.stringMatching(/--provider twelvedata \(untried live\)/);
    expect(() => candlesOf({ ...success, exitCode: 1, output: ` > ${said}` })).toThrow(
      expect.objectContaining({ kind: 'blocked', message }),
    );
  },
);
