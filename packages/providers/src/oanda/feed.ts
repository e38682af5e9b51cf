import type { FeedSettings, ServiceFeed } from '../feed.js';
import { MINUTE } from '@golddigger/candles';
import { oandaProvider } from './provider.js';

interface Settings extends FeedSettings {
  oandaApiToken?: string;
  oandaBaseUrl?: string;
}

export const oandaFeed: ServiceFeed = {
  kind: 'service',
  name: 'oanda',
  title: 'OANDA',
  summary: 'From OANDA, with the token in OANDA_API_TOKEN',
  options: [
    { flag: '--oanda-api-token <token>', meaning: 'your token; prefer the variable', env: 'OANDA_API_TOKEN' },
    {
      flag: '--oanda-base-url <url>',
      meaning: 'https://api-fxtrade.oanda.com for a live account (default: the practice host)',
    },
  ],
  delays: { delayMs: MINUTE, pollMs: MINUTE },
  hasHistory: true,
  // One reply holds all that a forecast needs.
  startsFromRollingFile: false,
  createProvider: ({ oandaApiToken = '', oandaBaseUrl, clock }: Settings) =>
    oandaProvider({ token: oandaApiToken, baseUrl: oandaBaseUrl, clock }),
};
