import { expect, test } from 'vitest';
import { CandleSeries, resample } from './index.js';

const series = (...rows) =>
  CandleSeries.from(
    rows.map(([minute, open, high, low, close, volume]) => ({
      timestamp: minute * 60_000,
      open,
      high,
      low,
      close,
      volume,
    })),
  );

test('a longer candle has the first open, the extremes, the last close and the summed volume', () => {
  const quarters = series([15, 5, 9, 4, 6, 0.1], [45, 6, 7, 2, 3, 0.2], [180, 3, 4, 1, 2, 7]);
  expect(resample(quarters, { from: 'm15', to: 'h1' })).toEqual(
    series([0, 5, 9, 2, 3, 0.3], [180, 3, 4, 1, 2, 7]),
  );
});

test('splitting candles, or joining those off the grid, is refused', () => {
  expect(() => resample(series(), { from: 'h1', to: 'm15' })).toThrow(/cannot be split/);
  expect(() => resample(series([30, 1, 1, 1, 1, 1]), { from: 'h1', to: 'd1' })).toThrow(
    /00:30 UTC is off the UTC grid/,
  );
});
