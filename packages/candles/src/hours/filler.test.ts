import { expect, test } from 'vitest';
import { brokerCandles, exportLines, onClock, readText, utc } from '../files.fixture.js';
import {
  CandleSeries,
  DAY,
  dropFiller,
  HOUR,
  marketHours,
  resample,
  syntheticCandles,
  timeframeDuration,
} from '../index.js';

// Good Friday and both changes of clocks fall in it.
const gold = syntheticCandles({ count: 900, timeframe: 'h1', from: utc('2024-02-26T00:00') });
const h1 = { timeframe: 'h1' };

/** Every absent candle from `since` on, as a row that wavers about the last close by this share of it. */
function filled(candles, { timeframe = 'h1', since = 0, noise = 3e-5 } = {}) {
  const rows = [];
  for (const candle of candles) {
    const before = rows.at(-1);
    for (let time = before?.timestamp; (time += timeframeDuration(timeframe)) < candle.timestamp;) {
      const [open, close] = [1, 2].map((k) => before.close * (1 + noise * Math.sin(k * time)));
      const [high, low] = [Math.max(open, close), Math.min(open, close)];
      if (time >= since) rows.push({ timestamp: time, open, high, low, close, volume: 7 });
    }
    rows.push(candle);
  }
  return CandleSeries.from(rows);
}

test.each([0, utc('2024-03-20T00:00')])('filler that begins at %s is dropped, and nothing else', (since) => {
  expect(dropFiller(filled(gold, { since }), h1)).toEqual(gold);
});

test("a broker's daily candles lose their Saturday and Sunday", () => {
  const days = resample(gold, { from: 'h1', to: 'd1' });
  const weekdays = CandleSeries.from(
    [...days].filter(({ timestamp }) => new Date(timestamp).getUTCDay() > 0),
  );
  for (const real of [days, weekdays])
    expect(dropFiller(filled(real, { timeframe: 'd1' }), { timeframe: 'd1' })).toEqual(real);
});

test("a broker's daily candles lose a filled Christmas, whose evening trades in UTC", () => {
  const hours = syntheticCandles({ count: 900, timeframe: 'h1', from: utc('2024-11-18T00:00') });
  const { candles } = brokerCandles(hours, { timeframe: 'd1', converted: false });
  expect(dropFiller(filled(candles, { timeframe: 'd1' }), { timeframe: 'd1' })).toEqual(candles);
});

test('no row depends on a later one, and a reply of one or three candles is enough', () => {
  const all = filled(gold).slice(0, 200);
  for (let end = 1; end <= all.length; end++)
    for (const part of [all.slice(0, end), all.slice(end - 1, end), all.slice(end - 1, end + 2)])
      expect([...dropFiller(part, h1)]).toEqual([
        ...gold.between(part.timestamp[0], part.at(-1).timestamp + 1),
      ]);
});

test('a market that trades all week keeps its rows, though its closed hours are quieter', async () => {
  const { isOpen } = marketHours('xauusd');
  let price = 2000;
  const rows = [
    ...syntheticCandles({ count: 900, timeframe: 'h1', instrument: 'btcusd', from: utc('2024-02-26T00:00') }),
  ].map((candle) => {
    const [high, low, close] = [candle.high, candle.low, candle.close].map(
      (value) => price * (value / candle.open) ** (isOpen(candle.timestamp) ? 1 : 0.35),
    );
    const row = { ...candle, open: price, high, low, close };
    price = close;
    return row;
  });
  const file = await readText(exportLines(rows, String), { name: 'XAUUSD.csv' });
  expect(file.candles.length).toBe(900);
  // With nothing but the past to go by, it takes the first weekend to show that.
  const later = (candles) => candles.between(utc('2024-03-04T00:00'), Infinity);
  expect(later(dropFiller(file.candles, h1))).toEqual(later(file.candles));
});

test('a still candle in open hours stays', () => {
  const night = [...gold].map((c) =>
    c.timestamp % DAY < 5 * HOUR ? { ...c, high: c.open, low: c.open, close: c.open } : c,
  );
  expect(dropFiller(CandleSeries.from(night), h1).length).toBe(gold.length);
});

test.each(['UTC', 'broker', 'America/New_York', 'Europe/Berlin'])(
  'a file with filler is read on the clock of %s',
  async (zone) => {
    const { candles, notes, damage } = await readText(
      exportLines(filled(gold), (time) => onClock(time, zone)),
    );
    expect([candles, damage]).toEqual([gold, undefined]);
    expect(notes.join()).toMatch(/Dropped flat or nearly flat filler/);
  },
);

test('a feed with no daily break keeps its thin candles of that hour', async () => {
  const rows = [...gold].flatMap((candle, i) => {
    const { timestamp, close } = candle;
    const thin = { ...candle, timestamp: timestamp + HOUR, open: close, high: close + 0.2, low: close - 0.1 };
    return gold.timestamp[i + 1] === timestamp + 2 * HOUR ? [candle, thin] : [candle];
  });
  expect((await readText(exportLines(rows, String))).candles.length).toBe(rows.length);
});
