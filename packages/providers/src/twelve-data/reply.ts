import { CandleSeries, candleStart, DAY, MINUTE, type Candle, type Timeframe } from '@golddigger/candles';
import { candleSchema } from '../candle-schema.js';
import type { HttpReply } from '../http.js';
import { parseObject } from '../parse-object.js';
import { ProviderError } from '../provider.js';
import { redacted } from '../redacted.js';

interface Asked {
  timeframe: Timeframe;
  apiKey: string;
  now: number;
}

/** The candles of a reply, oldest first. An error may come with any HTTP status, so the body decides. */
export function candlesOf({ statusCode, body }: HttpReply, asked: Asked): CandleSeries {
  const { status, code, message, values } = parseObject(body) ?? {};
  if (status === 'error') {
    if (/^no data is available/i.test(`${message}`)) return CandleSeries.from([]);
    throw errorOf(Number(code) || statusCode, redacted(`${message}`, asked.apiKey), asked.now);
  }
  if (statusCode === 200 && Array.isArray(values)) return seriesOf(values, asked);
  const said = `HTTP ${statusCode}: ${redacted(body, asked.apiKey) || 'an empty reply'}`;
  if (statusCode === 403)
    throw new ProviderError('blocked', `Twelve Data is blocking this client (${said}).`);
  throw errorOf(statusCode, said, asked.now);
}

function errorOf(code: number, said: string, now: number): ProviderError {
  if (code === 429 && /for the day|daily/i.test(said))
    return new ProviderError(
      'rate-limited',
      `The key's requests for the day are used up, until midnight UTC (Twelve Data: ${said}).`,
      { retryAfterMs: DAY - (now % DAY) + MINUTE },
    );
  if (code === 429)
    return new ProviderError('rate-limited', `Twelve Data is limiting requests (${said}).`, {
      retryAfterMs: MINUTE,
    });
  if (code === 401)
    return new ProviderError(
      'refused',
      `Twelve Data does not accept the key (${said}). Check TWELVE_DATA_API_KEY.`,
    );
  if (code >= 300 && code < 500 && code !== 408)
    return new ProviderError(
      'refused',
      `Twelve Data refused the request (${said}). Check the instrument, which not every plan offers, and the base URL.`,
    );
  return new ProviderError('unavailable', `Twelve Data sent no candles (${said}).`);
}

function seriesOf(values: unknown[], { timeframe, apiKey }: Asked): CandleSeries {
  const schema = candleSchema();
  // It has been seen to send a time twice. The rows come newest first, and the first of the two counts.
  const candles = new Map<number, Candle>();
  for (const value of values.toReversed()) {
    const { datetime, open, high, low, close } = (value ?? {}) as Record<string, unknown>;
    const timestamp = Date.parse(`${datetime}Z`.replace(' ', 'T'));
    const { data } = schema.safeParse({ timestamp, open, high, low, close, volume: 0 });
    if (!data || candleStart(timestamp, timeframe) !== timestamp)
      throw new ProviderError(
        'unavailable',
        `The reply from Twelve Data is damaged: ${redacted(JSON.stringify(value), apiKey)} is not a candle of ${timeframe}.`,
      );
    candles.set(timestamp, data);
  }
  return CandleSeries.from([...candles.values()].sort((a, b) => a.timestamp - b.timestamp));
}
