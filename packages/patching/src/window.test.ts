import { expect, test } from 'vitest';
import { parseInstrument } from './rolling-file.js';
import { parseWindow } from './window.js';

test.each(['2025-03-04', '04-03-2025', ' 2025-03-04 '])('%j is the whole of 4 March in UTC', (text) => {
  expect(parseWindow(text)).toEqual({ from: Date.UTC(2025, 2, 4), to: Date.UTC(2025, 2, 5) });
});

test.each(['2025-03-04 09:15', '04-03-2025 9:15:00', '2025-03-04T09:15:00Z', '2025-03-04T09:15:00.000Z'])(
  '%j is one moment',
  (text) => {
    const from = Date.UTC(2025, 2, 4, 9, 15);
    expect(parseWindow(text)).toEqual({ from, to: from + 1 });
  },
);

test.each([
  '',
  '2025-02-30',
  '03-13-2025',
  '25-03-04',
  '04/03/2025',
  '2025-03-04 25:00',
  '2025-03-04T09:15+02:00',
  '0025-03-04',
])('%j is refused', (text) => expect(() => parseWindow(text)).toThrow('YYYY-MM-DD or DD-MM-YYYY'));

test('an instrument is a symbol, never a path', () => {
  expect(parseInstrument('XAU/USD')).toBe('xauusd');
  for (const text of ['', '../xauusd', 'xau usd', '-i'])
    expect(() => parseInstrument(text)).toThrow(RangeError);
});
