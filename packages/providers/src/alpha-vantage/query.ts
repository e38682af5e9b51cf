import { SECOND } from '@golddigger/candles';
import type { Clock } from '../clock.js';
import { httpGet } from '../http.js';
import { parseObject } from '../parse-object.js';
import { ProviderError } from '../provider.js';
import { redacted } from '../redacted.js';
import { messageOf, refusalOf, type Refusal } from './refusal.js';

export interface QueryOptions {
  apiKey: string;
  timeoutMs: number;
  clock: Clock;
  signal?: AbortSignal;
}

/** A reply that holds a series, or the service's reason for sending none, with the key already removed. */
export type Answer =
  { body: Record<string, unknown>; refusal?: undefined } | { refusal: Refusal; said: string };

const RETRY_PAUSES_MS = [2 * SECOND, 4 * SECOND, 8 * SECOND];

/** Asks, backing off on burst limits and on server and network errors. */
export async function query(url: URL, options: QueryOptions): Promise<Answer> {
  for (const pause of RETRY_PAUSES_MS) {
    try {
      const answer = await queryOnce(url, options);
      if (answer.refusal?.reason !== 'burst') return answer;
    } catch (error) {
      if (!(error instanceof ProviderError) || !['unavailable', 'rate-limited'].includes(error.kind))
        throw error;
    }
    await options.clock.sleep(pause, options.signal);
  }
  return queryOnce(url, options);
}

async function queryOnce(url: URL, { apiKey, timeoutMs, signal }: QueryOptions): Promise<Answer> {
  const keyed = new URL(url);
  keyed.searchParams.set('apikey', apiKey);
  const { statusCode, body: text } = await httpGet(keyed, {
    service: 'Alpha Vantage',
    secret: apiKey,
    followRedirect: true,
    timeoutMs,
    signal,
  });

  const body = parseObject(text);
  const hasSeries = Object.keys(body ?? {}).some((name) => name.startsWith('Time Series'));
  if (statusCode === 200 && body && hasSeries) return { body };
  const message = body && messageOf(body);
  if (message && statusCode < 500) return { refusal: refusalOf(message), said: redacted(message, apiKey) };

  const said = `HTTP ${statusCode}: ${redacted(text, apiKey) || 'an empty reply'}`;
  if (statusCode === 429)
    throw new ProviderError('rate-limited', `Alpha Vantage is limiting requests (${said}).`);
  if (statusCode === 403)
    throw new ProviderError('blocked', `Alpha Vantage is blocking this client (${said}).`);
  if (statusCode === 401 || statusCode === 404)
    throw new ProviderError(
      'refused',
      `Alpha Vantage refused the request (${said}). Check the key and the base URL.`,
    );
  throw new ProviderError('unavailable', `Alpha Vantage sent no candles (${said}).`);
}
