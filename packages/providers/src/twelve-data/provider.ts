import {
  CandleSeries,
  candleStart,
  DAY,
  dropFiller,
  marketHours,
  MINUTE,
  refuseMisspelt,
  resample,
  SECOND,
  timeframeDuration,
  type Timeframe,
} from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { checkKey, httpGet, secureUrl } from '../http.js';
import { providerOfParts } from '../join-parts.js';
import { pacer } from '../pacer.js';
import { ProviderError, type CandlePart, type CandleProvider, type CandleRequest } from '../provider.js';
import { pollBudget } from './poll-budget.js';
import { candlesOf } from './reply.js';

export interface TwelveDataOptions {
  apiKey: string;
  /** Default `https://api.twelvedata.com`. */
  baseUrl?: string;
  /** The deadline of one request. Default one minute. */
  timeoutMs?: number;
  clock?: Clock;
}

const SERVICE = 'Twelve Data';
/** A longer span silently loses its earliest rows. Closed hours count, since it fills them. */
const MOST_ROWS = 5000;
const REQUESTS_A_MINUTE = 8;
/** Its own longer candles divide Sydney's day, whatever zone is asked for, so h4 and d1 are made from hours. */
const INTERVALS = { m1: '1min', m5: '5min', m15: '15min', m30: '30min', h1: '1h' };
type Interval = keyof typeof INTERVALS;

/**
 * Candles from Twelve Data on the UTC grid, with no volume and without its filler. They are not bids. One provider
 * stays within a free key's limits. It has not been tried against the real service.
 */
export function twelveDataProvider(options: TwelveDataOptions): CandleProvider {
  refuseMisspelt(options, ['apiKey', 'baseUrl', 'timeoutMs', 'clock']);
  const { baseUrl = 'https://api.twelvedata.com', timeoutMs = MINUTE, clock = systemClock } = options;
  const apiKey = options.apiKey?.trim();
  if (!apiKey)
    throw new ProviderError('refused', 'Twelve Data needs a key, which is free. Set TWELVE_DATA_API_KEY.');
  checkKey(apiKey, 'The Twelve Data key');
  const { origin, pathname } = secureUrl(baseUrl, SERVICE);
  const endpoint = origin + pathname.replace(/(?:\/time_series)?\/*$/, '/time_series');
  const http = {
    service: SERVICE,
    secret: apiKey,
    headers: { authorization: `apikey ${apiKey}` },
    timeoutMs,
  };
  const inTurn = pacer(clock, MINUTE + SECOND, REQUESTS_A_MINUTE);
  const mayPoll = pollBudget(clock);

  async function* fetchParts(asked: CandleRequest): AsyncGenerator<CandlePart> {
    const { instrument, timeframe, to, signal } = asked;
    signal?.throwIfAborted();
    const symbol = symbolOf(instrument);
    const interval = timeframe in INTERVALS ? (timeframe as Interval) : 'h1';
    // Whole days, so that no h4 or d1 candle is split between two replies.
    const span = Math.floor(((MOST_ROWS - 1) * timeframeDuration(interval)) / DAY) * DAY;
    const [first, last] = [asked.from, Math.min(to, clock.now() + 1)].map((time) =>
      nextStart(time, timeframe),
    );
    for (let from = first; from < last; from += span) {
      const end = Math.min(last, from + span);
      if (end === last && end > clock.now() - DAY) await mayPoll(signal);
      const url = urlOf(endpoint, { symbol, interval, from, end });
      const reply = await inTurn(() => httpGet(url, { ...http, signal }), signal);
      const rows = candlesOf(reply, { timeframe: interval, apiKey, now: clock.now() }).between(from, end);
      yield {
        from: from === first ? asked.from : from,
        to: end === last ? to : end,
        candles: resample(traded(rows, instrument, interval), { from: interval, to: timeframe }),
      };
    }
  }

  return providerOfParts({ name: SERVICE }, fetchParts);
}

/** It fills every closed hour, so none of those rows is kept. On a holiday, only their flatness tells them apart. */
function traded(rows: CandleSeries, instrument: string, timeframe: Timeframe): CandleSeries {
  const hours = marketHours(instrument);
  const moving = [...dropFiller(rows, { timeframe, instrument })];
  return CandleSeries.from(moving.filter(({ timestamp }) => hours.trades(timestamp, timeframe)));
}

/** The start of the first candle that starts at or after `time`. */
function nextStart(time: number, timeframe: Timeframe): number {
  return candleStart(Math.max(0, time) + timeframeDuration(timeframe) - 1, timeframe);
}

/** `xauusd` gives `XAU/USD`. */
function symbolOf(instrument: string): string {
  const pair = /^([A-Z]{3,4}?)[/._-]?([A-Z]{3}|USD[TC])$/.exec(instrument.toUpperCase());
  if (pair) return `${pair[1]}/${pair[2]}`;
  throw new ProviderError(
    'refused',
    `Twelve Data needs a pair such as xauusd, not ${JSON.stringify(instrument)}.`,
  );
}

function urlOf(
  endpoint: string,
  page: { symbol: string; interval: Interval; from: number; end: number },
): URL {
  const text = (time: number): string => new Date(time).toISOString().slice(0, 19).replace('T', ' ');
  const url = new URL(endpoint);
  url.search = new URLSearchParams({
    symbol: page.symbol,
    interval: INTERVALS[page.interval],
    // Otherwise every time, asked or answered, is Sydney's, and the reply does not say so.
    timezone: 'UTC',
    start_date: text(page.from),
    end_date: text(page.end - SECOND),
    outputsize: `${MOST_ROWS}`,
  }).toString();
  return url;
}
