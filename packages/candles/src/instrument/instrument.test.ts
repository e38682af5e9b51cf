import { expect, test } from 'vitest';
import { exportLines, readText, utc } from '../files.fixture.js';
import {
  instrumentInName,
  parseInstrument,
  refuseDoubts,
  sameInstrument,
  syntheticCandles,
  whyNotGold,
} from '../index.js';

const pairs = (table) =>
  Object.entries(table).flatMap(([symbol, texts]) => texts.split(' ').map((text) => [text, symbol]));

test.each(
  pairs({
    xauusd:
      'XAU/USD xau_usd XAUUSDm XAUUSD.r XAUUSDc XAUUSD+ OANDA:XAUUSD XAUUSD=X GOLD GOLDmicro GC=F GC1! GCM4',
    xagusd: 'SI=F silver XAGUSD.pro',
    eurusd: 'EUR_USD EURUSDm',
    btcusdt: 'BTCUSDT BTC-USDT',
    btcusd: 'BTC-USD BTCUSDm',
    paxgusdt: 'PAXGUSDT',
    usa500idxusd: 'USA500.IDX/USD',
    goldususd: 'GOLD.US/USD',
    gld: 'GLD',
  }),
)('the symbol %s is %s', (text, symbol) => expect(parseInstrument(text)).toBe(symbol));

test.each(['', '../xauusd', 'xau usd; rm', '-x'])('"%s" is no symbol', (text) => {
  expect(() => parseInstrument(text)).toThrow(RangeError);
  expect(sameInstrument(text, 'eurusd')).toBe(false);
});

test.each(
  pairs({
    eurusd:
      'EUR_USD_H1.csv EURUSDh1.csv EURUSDm_H1.csv EURUSD60.csv fx_daily_EUR_USD.csv EURUSD=X.csv eurusd.csv.gz',
    xagusd: 'XAGUSDh1.csv SI=F.csv silver_daily.csv',
    xaueur: 'XAU_EUR.csv gold-eur.csv GOLDEUR.csv Gold_in_EUR.csv',
    btcusdt: 'BTCUSDT_1h.csv',
    btcusd: 'BTC-USD.csv bitcoin.csv',
    paxgusdt: 'PAXGUSDT_1h.csv',
    xauusd:
      'eurusd/XAUUSD_D1.csv C:\\eurusd\\XAU_15m_data.csv xauusd-m15-bid-2024.csv GC=F.csv XAUUSDtrain.csv',
    gld: 'GLD.csv gold_etf_gld.csv',
    us500: 'US500_H1.csv',
    brentcmdusd: 'brentcmdusd-h1-bid.csv',
  }),
)('the file %s holds %s', (name, symbol) => expect(instrumentInName(name)).toBe(symbol));

test.each([
  'method.csv',
  'linked-data.csv',
  'gold.csv',
  'new_try.csv',
  'synthetic-h1-bid.csv',
  'all_usd.csv',
])('the name %s tells no instrument', (name) => expect(instrumentInName(name)).toBeUndefined());

test("a price is gold's only if gold could have cost that in its year", () => {
  const at = (year, close, instrument) => whyNotGold({ timestamp: Date.UTC(year, 5), close }, instrument);
  expect([at(1972, 60), at(2001, 260), at(2015, 1050), at(2026, 5500, 'XAU/USD')].join('')).toBe('');
  for (const close of [1.08, 170, 450, 200_000, 2e12])
    expect(at(2025, close, 'xauusd')).toMatch(/not a price of gold/);
  expect(at(2024, 2000, 'xaueur')).toMatch(/xaueur/);
});

const readNamed = (name, price, options) =>
  readText(exportLines(syntheticCandles({ count: 20, price, from: utc('2025-06-02T00:00') }), String), {
    name,
    ...options,
  });

test.each([
  ['ES_15min.csv', 4000],
  ['nq_f.csv', 7000],
  ['data_RTYM5.csv', 2100],
  ['NFLX_15m.csv', 1200],
  ['export.csv', 6000],
  ['nasdaq_gold.csv', 9000],
  ['gold_try_h1.csv', 4200],
])('%s at %s draws a question, which an instrument answers', async (name, price) => {
  const { doubts } = await readNamed(name, price);
  expect(() => refuseDoubts(name, doubts)).toThrow(/may not be gold.*--instrument/);
  expect((await readNamed(name, price, { instrument: 'xauusd' })).doubts).toBeUndefined();
});

test.each([
  'gold_try2.csv',
  'gold_php_export.csv',
  'nasdaq_gold.csv',
  'FTMO_M15.csv',
  'datos_es.csv',
  'PRICES_es.csv',
  'export.csv',
])('%s at the price of gold is gold', async (name) => {
  const { instrument, doubts, notes } = await readNamed(name, 3300);
  expect([instrumentInName(name), instrument, doubts, notes]).toEqual([undefined, undefined, undefined, []]);
});

test.each([
  ['TEST.csv', 2000],
  ['MT5_H1.csv', 1200],
])('%s with made-up prices near %s draws no question', async (name, price) => {
  expect((await readNamed(name, price)).doubts).toBeUndefined();
});

test('a price in lira bears out the name', async () => {
  for (const price of [130_000, 5900])
    expect(await readNamed('gold_try.csv', price)).toMatchObject({ instrument: 'xautry', notes: [] });
});
