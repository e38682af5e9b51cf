import {
  HOUR,
  marketHours,
  MINUTE,
  refuseMisspelt,
  resample,
  timeframeDuration,
  type CandleSeries,
  type Timeframe,
} from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { ProviderError, type CandleProvider, type CandleRequest } from '../provider.js';
import { redacted } from '../redacted.js';
import { DailyBudget } from './daily-budget.js';
import { query } from './query.js';
import type { Refusal } from './refusal.js';
import { parseSeries } from './series.js';

export interface AlphaVantageOptions {
  apiKey: string;
  /** Default `https://www.alphavantage.co/query`. A bare host gets `/query`. */
  baseUrl?: string;
  /** The deadline of one request. Default one minute. */
  timeoutMs?: number;
  clock?: Clock;
}

const COMPACT_CANDLES = 100;

/** Currency candles from Alpha Vantage, with no volume. h4 is made from its hours. */
export function alphaVantageProvider(options: AlphaVantageOptions): CandleProvider {
  refuseMisspelt(options, ['apiKey', 'baseUrl', 'timeoutMs', 'clock']);
  const { baseUrl = 'https://www.alphavantage.co/query', timeoutMs = MINUTE, clock = systemClock } = options;
  const apiKey = options.apiKey?.trim();
  if (!apiKey) throw new ProviderError('refused', 'Alpha Vantage needs an API key.');
  const endpoint = endpointOf(baseUrl);
  const budget = new DailyBudget();
  const answeredPairs = new Set<string>();

  async function download({ instrument, timeframe, from, signal }: CandleRequest): Promise<CandleSeries> {
    const now = clock.now();
    const ask = (size: string): ReturnType<typeof query> =>
      query(urlOf(endpoint, instrument, timeframe, size), { apiKey, timeoutMs, clock, signal });
    // Intraday series need a paid key, which has no daily limit.
    if (timeframe === 'd1') budget.check(now);
    const isRecent = now - from < (COMPACT_CANDLES - 1) * timeframeDuration(timeframe);
    let answer = await ask(isRecent ? 'compact' : 'full');
    if (answer.refusal?.reason === 'full-size') answer = await ask('compact');
    if (answer.refusal) throw errorOf(answer, instrument, answeredPairs.has(instrument));
    if (timeframe === 'd1') budget.spend(now);
    answeredPairs.add(instrument);
    try {
      return parseSeries(answer.body, { timeframe, from, now });
    } catch (error) {
      const problem = redacted((error as Error).message, apiKey);
      throw new ProviderError('unavailable', `The reply from Alpha Vantage is damaged: ${problem}.`);
    }
  }

  return {
    name: 'Alpha Vantage',
    omits: (start, timeframe) => timeframe === 'd1' && new Date(start).getUTCDay() === 0,
    async fetchCandles(request) {
      const { instrument, timeframe, from, to, signal } = request;
      signal?.throwIfAborted();
      if (timeframe !== 'h4') return (await download(request)).between(from, to);
      return wholeFourHours(await download({ ...request, timeframe: 'h1' }), instrument).between(from, to);
    },
  };
}

function endpointOf(baseUrl: string): URL {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  // The URL is not quoted, since it may have been pasted with its key.
  if (!url || !/^https?:$/.test(url.protocol))
    throw new ProviderError('refused', 'The Alpha Vantage base URL must start with https:// or http://.');
  if (url.pathname === '/') url.pathname = '/query';
  return url;
}

function urlOf(endpoint: URL, instrument: string, timeframe: Timeframe, outputsize: string): URL {
  const pair = /^([A-Z]{3})[/_-]?([A-Z]{3})$/.exec(instrument.toUpperCase());
  if (!pair)
    throw new ProviderError(
      'refused',
      `Alpha Vantage needs a pair such as eurusd, not ${JSON.stringify(instrument)}.`,
    );
  const series =
    timeframe === 'd1'
      ? { function: 'FX_DAILY' }
      : { function: 'FX_INTRADAY', interval: `${timeframeDuration(timeframe) / MINUTE}min` };
  const url = new URL(endpoint);
  for (const [name, value] of Object.entries({
    ...series,
    from_symbol: pair[1],
    to_symbol: pair[2],
    outputsize,
  }))
    url.searchParams.set(name, value);
  return url;
}

function errorOf(
  { refusal, said }: { refusal: Refusal; said: string },
  instrument: string,
  worked: boolean,
): ProviderError {
  let { kind, meaning } = refusal;
  if (refusal.reason === 'call' && worked)
    [kind, meaning] = ['unavailable', 'Alpha Vantage refused a call that worked before.'];
  else if (refusal.reason === 'call' && marketHours(instrument).market === 'metal')
    meaning = `Alpha Vantage's currency series do not cover metals such as ${instrument}. Use Dukascopy.`;
  return new ProviderError(kind, `${meaning} It said: "${said}"`, refusal);
}

/** Without the first and last candle where some of their hours lie outside the reply. */
function wholeFourHours(hourly: CandleSeries, instrument: string): CandleSeries {
  if (hourly.length === 0) return hourly;
  const hours = marketHours(instrument);
  const before = hours.previousCandle(hourly.timestamp[0], 'h1');
  const after = hours.nextCandle(hourly.timestamp[hourly.length - 1], 'h1');
  return resample(hourly, { from: 'h1', to: 'h4' }).between(before + HOUR, after - 3 * HOUR);
}
