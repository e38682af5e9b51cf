import { expect, test } from 'vitest';
import { syntheticCandles } from './synthetic.js';
import { detectTimeframe, parseTimeframe, TIMEFRAMES } from './timeframe.js';

test('aliases and capitals are accepted', () => {
  expect(['M15', '15min', '1h', '60m', '4H', '1d', 'Daily'].map(parseTimeframe)).toEqual([
    'm15',
    'm15',
    'h1',
    'h1',
    'h4',
    'd1',
    'd1',
  ]);
});

test.each(['', 'm7', 'weekly', '15', 'constructor'])('"%s" is refused with the choices', (text) => {
  expect(() => parseTimeframe(text)).toThrow(/m1, m5, m15/);
});

test.each(TIMEFRAMES)('%s is detected across breaks and weekends', (timeframe) => {
  expect(detectTimeframe(syntheticCandles({ count: 200, timeframe }).timestamp)).toBe(timeframe);
});

test('one candle, or an unknown spacing, has no timeframe', () => {
  expect([[0], [0, 7000, 14_000]].map(detectTimeframe)).toEqual([undefined, undefined]);
});
