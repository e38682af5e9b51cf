// Follows Twelve Data's documents on /time_series, and its users' reports of the filler and of the errors' texts.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { PlainCandle } from './dukascopy/reply.js';

export interface TwelveDataScene {
  apiKey: string;
  /** The traded candles of XAU/USD from a time on, in UTC, a forming one included. If it throws, the reply is 500. */
  candles(timeframe: string, from: number): Iterable<PlainCandle>;
  now?(): number;
  /** Whether the market is closed at this candle's start, so that it is filled. Default: on weekends. */
  isClosed?(time: number): boolean;
}

export interface TwelveDataStandIn {
  url: string;
  /** The query of each request so far, and when it came. */
  requests: { query: Record<string, string>; time: number }[];
  /** Replies to send first, in order; `undefined` lets one request through, and `hang` never answers. */
  script: ({ status?: number; body: object | string } | 'hang' | undefined)[];
  close(): void;
}

const [MINUTE, HOUR, DAY] = [6e4, 36e5, 864e5];
const INTERVALS: Record<string, [timeframe: string, minutes: number]> = {
  ...{ '1min': ['m1', 1], '5min': ['m5', 5], '15min': ['m15', 15], '30min': ['m30', 30], '1h': ['h1', 60] },
};
const error = (code: number, message: string): object => ({ code, message, status: 'error' });
/** The hours that are closed on any weekend, whatever the season. */
const isWeekend = (time: number): boolean => (time - DAY - 22 * HOUR) % (7 * DAY) < 2 * DAY;

function series(query: Record<string, string>, scene: TwelveDataScene, now: number): object {
  const { symbol, interval, timezone, start_date, end_date, outputsize = '5000' } = query;
  if (symbol !== 'XAU/USD') return error(404, `**symbol** not found: ${symbol}.`);
  if (!INTERVALS[interval]) return error(400, `Invalid **interval** provided: ${interval}.`);
  const [timeframe, minutes] = INTERVALS[interval];
  // Unless it is told otherwise, it keeps Sydney's clock.
  const shift = timezone === 'UTC' ? 0 : 11 * HOUR;
  const [from, to] = [start_date, end_date].map((text) => Date.parse(`${text?.replace(' ', 'T')}Z`) - shift);
  if (!(from <= to)) return error(400, 'Invalid **start_date** or **end_date**.');

  const rows: PlainCandle[] = [];
  const fillUpTo = (end: number): void => {
    const { timestamp = Infinity, close = 0 } = rows.at(-1) ?? {};
    const flat = { open: close, high: close * 1.00002, low: close * 0.99998, close, volume: 0 };
    for (let time = timestamp + minutes * MINUTE; time < end; time += minutes * MINUTE)
      if ((scene.isClosed ?? isWeekend)(time)) rows.push({ ...flat, timestamp: time });
  };
  for (const candle of scene.candles(timeframe, from - 4 * DAY)) {
    if (candle.timestamp > Math.min(to, now)) break;
    fillUpTo(candle.timestamp);
    rows.push(candle);
  }
  fillUpTo(Math.min(to, now) + 1);
  const values = rows
    .filter(({ timestamp }) => timestamp >= from)
    .reverse()
    .slice(0, Math.min(5000, Number(outputsize)))
    .map(({ timestamp, open, high, low, close }) => ({
      datetime: new Date(timestamp + shift).toISOString().slice(0, 19).replace('T', ' '),
      ...{ open: `${open}`, high: `${high}`, low: `${low}`, close: `${close}` },
    }));
  if (values.length === 0) return error(400, 'No data is available on the specified dates.');
  return { meta: { symbol, interval, type: 'Physical Currency' }, values, status: 'ok' };
}

/** Twelve Data's candle endpoint on a loopback port, with a free key's limits. Its errors come with HTTP 200. */
export async function twelveDataStandIn(scene: TwelveDataScene): Promise<TwelveDataStandIn> {
  const requests: TwelveDataStandIn['requests'] = [];
  const script: TwelveDataStandIn['script'] = [];
  const answer = (url: URL, authorization: string | undefined, now: number): object => {
    const countIn = (span: number): number =>
      requests.filter(({ time }) => Math.floor(time / span) === Math.floor(now / span)).length;
    if (url.pathname !== '/time_series') return error(404, 'No such endpoint.');
    if (authorization !== `apikey ${scene.apiKey}`)
      return error(401, `**apikey** is incorrect: ${authorization}`);
    if (countIn(DAY) > 800) return error(429, 'You have run out of API credits for the day.');
    if (countIn(MINUTE) > 8) return error(429, 'You have run out of API credits for the current minute.');
    try {
      return series(Object.fromEntries(url.searchParams), scene, now);
    } catch {
      return error(500, 'Internal server error.');
    }
  };
  const server = createServer((request, response) => {
    const [url, time] = [new URL(request.url ?? '', 'http://localhost'), scene.now?.() ?? Date.now()];
    requests.push({ query: Object.fromEntries(url.searchParams), time });
    const reply = script.shift() ?? { body: answer(url, request.headers.authorization, time) };
    if (reply === 'hang') return;
    response.writeHead(reply.status ?? 200);
    response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, requests, script, close: () => server.close().closeAllConnections() };
}
