import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { PlainCandle } from './dukascopy/reply.js';

/** A reply to send in place of candles. `drop` closes the connection; `hang` never answers. */
export type ScriptedReply = { status?: number; body: object | string } | 'drop' | 'hang';

export interface AlphaVantageStandIn {
  url: string;
  /** The query of each request so far. */
  requests: Record<string, string>[];
  /** Replies to send first, in order. Push to it at any time. */
  script: ScriptedReply[];
  close(): void;
}

/** Alpha Vantage's FX series on a loopback port. `candles` gives all that it has for `15min`, `Daily` and so on. */
export async function alphaVantageStandIn(
  candles: (interval: string) => Iterable<PlainCandle>,
): Promise<AlphaVantageStandIn> {
  const requests: Record<string, string>[] = [];
  const script: ScriptedReply[] = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? '', 'http://localhost');
    const query = Object.fromEntries(url.searchParams);
    requests.push(query);
    const interval = query.function === 'FX_DAILY' ? 'Daily' : query.interval;
    const reply = script.shift() ?? { body: seriesOf([...candles(interval)], interval, query.outputsize) };
    if (reply === 'drop') request.socket.destroy();
    if (typeof reply === 'string') return;
    response.statusCode = url.pathname === '/query' ? (reply.status ?? 200) : 404;
    response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, requests, script, close: () => server.close().closeAllConnections() };
}

function seriesOf(candles: PlainCandle[], interval: string, size: string): object {
  const daily = interval === 'Daily';
  const rows = candles
    .slice(size === 'full' ? 0 : -100)
    .reverse()
    .map(({ timestamp, open, high, low, close }) => [
      new Date(timestamp)
        .toISOString()
        .replace('T', ' ')
        .slice(0, daily ? 10 : 19),
      { '1. open': `${open}`, '2. high': `${high}`, '3. low': `${low}`, '4. close': `${close}` },
    ]);
  return {
    'Meta Data': { [daily ? '6. Time Zone' : '7. Time Zone']: 'UTC' },
    [`Time Series FX (${interval})`]: Object.fromEntries(rows),
  };
}
