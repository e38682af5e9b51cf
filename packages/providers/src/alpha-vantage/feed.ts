import type { FeedSettings, ServiceFeed } from '../feed.js';
import { MINUTE } from '@golddigger/candles';
import { alphaVantageProvider } from './provider.js';

interface Settings extends FeedSettings {
  alphaVantageApiKey?: string;
  alphaVantageBaseUrl?: string;
}

export const alphaVantageFeed: ServiceFeed = {
  kind: 'service',
  name: 'alphavantage',
  title: 'Alpha Vantage',
  summary:
    'A currency pair from Alpha Vantage, with its own --model and --spread, and the key in ALPHAVANTAGE_API_KEY',
  options: [
    { flag: '--alpha-vantage-api-key <key>', meaning: 'your key', env: 'ALPHAVANTAGE_API_KEY' },
    {
      flag: '--alpha-vantage-base-url <url>',
      meaning: 'ask here in place of https://www.alphavantage.co/query',
    },
  ],
  delays: { delayMs: MINUTE, pollMs: MINUTE },
  hasHistory: false,
  startsFromRollingFile: true,
  createProvider({ alphaVantageApiKey: apiKey, alphaVantageBaseUrl: baseUrl, clock }: Settings) {
    if (apiKey) return alphaVantageProvider({ apiKey, baseUrl, clock });
    throw new Error('Alpha Vantage needs a key. Set ALPHAVANTAGE_API_KEY, or give --alpha-vantage-api-key.');
  },
};
