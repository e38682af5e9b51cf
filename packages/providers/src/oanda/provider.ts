import { MINUTE, refuseMisspelt, SECOND, timeframeDuration, type Timeframe } from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import { checkKey, secureUrl } from '../http.js';
import { providerOfParts } from '../join-parts.js';
import { pacer } from '../pacer.js';
import { ProviderError, type CandlePart, type CandleProvider, type CandleRequest } from '../provider.js';
import { parsePage } from './page.js';
import { request } from './request.js';

export interface OandaOptions {
  /** A personal access token. */
  token: string;
  /** Default `https://api-fxpractice.oanda.com`. A live account's token needs `https://api-fxtrade.oanda.com`. */
  baseUrl?: string;
  /** The deadline of one request. Default one minute. */
  timeoutMs?: number;
  clock?: Clock;
}

const PRACTICE_HOST = 'https://api-fxpractice.oanda.com';
const MOST_CANDLES = 5000;

/** Complete bid candles from OANDA's v20 API, on the UTC grid. A volume is a count of prices. */
export function oandaProvider(options: OandaOptions): CandleProvider {
  refuseMisspelt(options, ['token', 'baseUrl', 'timeoutMs', 'clock']);
  const { baseUrl = PRACTICE_HOST, timeoutMs = MINUTE, clock = systemClock } = options;
  const token = options.token?.trim();
  if (!token) throw new ProviderError('refused', 'OANDA needs an API token. Set OANDA_API_TOKEN.');
  checkKey(token, 'The OANDA token');
  const { origin, pathname } = secureUrl(baseUrl, 'OANDA');
  const root = origin + pathname.replace(/(?:\/v3)?\/*$/, '');
  // OANDA allows two new connections a second.
  const inTurn = pacer(clock, SECOND / 2);

  async function* fetchParts(asked: CandleRequest): AsyncGenerator<CandlePart> {
    const { timeframe, to, signal } = asked;
    signal?.throwIfAborted();
    const symbol = oandaSymbol(asked.instrument);
    const duration = timeframeDuration(timeframe);
    // It refuses a time in the future.
    for (let from = Math.max(0, asked.from); from < Math.min(to, clock.now());) {
      // One more than fit, since the first candle is the one that holds `from`.
      const count = Math.min(MOST_CANDLES, Math.ceil((to - from) / duration) + 1);
      const url = urlOf(root, { symbol, timeframe, from, count });
      const body = await inTurn(() => request(url, { token, timeoutMs, signal }), signal);
      const page = parsePage(body, { timeframe, token });
      // Only an empty or forming end shows that there is no more: a page may be shorter than was asked.
      const isLast = page.isForming || !(page.end > from);
      const end = isLast ? to : Math.min(to, page.end);
      yield { from, to: end, candles: page.candles.between(from, end) };
      from = end;
    }
  }

  return providerOfParts({ name: 'OANDA', onlyWhole: true }, fetchParts);
}

/** `xauusd` gives `XAU_USD`, and `spx500usd` gives `SPX500_USD`. */
function oandaSymbol(instrument: string): string {
  const pair = /^([A-Z0-9]{2,12}?)[/._-]?([A-Z]{3})$/.exec(instrument.toUpperCase());
  if (pair) return `${pair[1]}_${pair[2]}`;
  throw new ProviderError('refused', `OANDA needs a pair such as xauusd, not ${JSON.stringify(instrument)}.`);
}

function urlOf(
  root: string,
  page: { symbol: string; timeframe: Timeframe; from: number; count: number },
): URL {
  const url = new URL(`${root}/v3/instruments/${page.symbol}/candles`);
  url.search = new URLSearchParams({
    price: 'B',
    granularity: page.timeframe === 'd1' ? 'D' : page.timeframe.toUpperCase(),
    from: new Date(page.from).toISOString(),
    count: `${page.count}`,
    // Otherwise h4 and d1 candles start at 17:00 in New York.
    dailyAlignment: '0',
    alignmentTimezone: 'UTC',
  }).toString();
  return url;
}
