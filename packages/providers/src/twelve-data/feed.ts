import { MINUTE } from '@golddigger/candles';
import type { FeedSettings, ServiceFeed } from '../feed.js';
import { twelveDataProvider } from './provider.js';

interface Settings extends FeedSettings {
  twelveDataApiKey?: string;
  twelveDataBaseUrl?: string;
}

export const twelveDataFeed: ServiceFeed = {
  kind: 'service',
  name: 'twelvedata',
  title: 'Twelve Data (untried live)',
  summary: 'From Twelve Data, with a free key in TWELVE_DATA_API_KEY (untried live)',
  caveat:
    "Twelve Data's prices are not bids, so your broker's bid may lie below them by up to its spread. " +
    'This feed is untried against the real service: watch your first run.',
  options: [
    {
      flag: '--twelve-data-api-key <key>',
      meaning: 'your key; prefer the variable',
      env: 'TWELVE_DATA_API_KEY',
    },
    { flag: '--twelve-data-base-url <url>', meaning: 'ask here in place of https://api.twelvedata.com' },
  ],
  delays: { delayMs: MINUTE, pollMs: MINUTE },
  hasHistory: true,
  // One reply holds all that a forecast needs.
  startsFromRollingFile: false,
  createProvider: ({ twelveDataApiKey = '', twelveDataBaseUrl, clock }: Settings) =>
    twelveDataProvider({ apiKey: twelveDataApiKey, baseUrl: twelveDataBaseUrl, clock }),
};
