import { HOUR } from '@golddigger/candles';
import type { ProviderErrorKind } from '../provider.js';

/** What a message from Alpha Vantage means. */
export interface Refusal {
  reason: 'burst' | 'daily' | 'full-size' | 'premium' | 'key' | 'call' | 'unknown';
  kind: ProviderErrorKind;
  meaning: string;
  retryAfterMs?: number;
}

/** The order matters: the burst text also names the daily limit, and both advertise premium endpoints. */
const REFUSALS: [RegExp, Refusal][] = [
  [
    /spreading out/i,
    { reason: 'burst', kind: 'rate-limited', meaning: 'Alpha Vantage is limiting requests.' },
  ],
  [
    /requests per day/i,
    // When its day turns is not published, so ask again each hour.
    {
      reason: 'daily',
      kind: 'rate-limited',
      meaning: "This key's daily limit at Alpha Vantage is used up.",
      retryAfterMs: HOUR,
    },
  ],
  [/per minute/i, { reason: 'burst', kind: 'rate-limited', meaning: 'Alpha Vantage is limiting requests.' }],
  [
    /outputsize=full/i,
    { reason: 'full-size', kind: 'refused', meaning: 'This much history needs a paid Alpha Vantage key.' },
  ],
  [
    /premium endpoint/i,
    {
      reason: 'premium',
      kind: 'refused',
      meaning: 'Intraday candles need a paid Alpha Vantage key. Use d1, or Dukascopy.',
    },
  ],
  [
    /demo/i,
    {
      reason: 'key',
      kind: 'refused',
      meaning: "Alpha Vantage's demo key cannot fetch this. Use a key of your own.",
    },
  ],
  [
    /apikey is invalid/i,
    { reason: 'key', kind: 'refused', meaning: 'Alpha Vantage does not accept the API key. Check it.' },
  ],
  [
    /Invalid API call/i,
    {
      reason: 'call',
      kind: 'refused',
      meaning: 'Alpha Vantage does not know this pair. Check the instrument.',
    },
  ],
];

export function refusalOf(text: string): Refusal {
  const known = REFUSALS.find(([pattern]) => pattern.test(text));
  return known?.[1] ?? { reason: 'unknown', kind: 'unavailable', meaning: 'Alpha Vantage sent no candles.' };
}

/** Errors come with HTTP 200, under one of three names. */
export function messageOf(body: Record<string, unknown>): string | undefined {
  return [body['Error Message'], body.Information, body.Note].find((text) => typeof text === 'string');
}
