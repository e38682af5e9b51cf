import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integerFlag, numberFlag } from './flag-parsers.js';

test('reads back every finite number', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(finite, (value) => numberFlag()(String(value)) === value),
    { seed: 1 },
  );
});

test.each(['', ' ', '0x10', 'Infinity', 'NaN', '1e999', '1,5', '3px'])('refuses %j', (text) => {
  expect(() => numberFlag()(text)).toThrow('Give a number.');
});

test('states the limits that a value breaks', () => {
  expect(() => numberFlag({ above: 0 })('0')).toThrow('Give a number above 0.');
  for (const text of ['1', '2.5', '11'])
    expect(() => integerFlag({ min: 2, max: 10 })(text)).toThrow(
      'Give a whole number of at least 2 and up to 10.',
    );
  expect(['2', '1e1'].map(integerFlag({ min: 2, max: 10 }))).toEqual([2, 10]);
});
