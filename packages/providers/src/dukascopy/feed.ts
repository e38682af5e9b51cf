import type { FeedSettings, ServiceFeed } from '../feed.js';
import { MINUTE } from '@golddigger/candles';
import { dukascopyProvider } from './provider.js';

interface Settings extends FeedSettings {
  dukascopyCommand?: string;
  dukascopyDebugDir?: string;
}

export const dukascopyFeed: ServiceFeed = {
  kind: 'service',
  name: 'dukascopy',
  title: 'Dukascopy',
  summary: 'From Dukascopy, with no account',
  options: [
    {
      flag: '--dukascopy-command <command>',
      meaning: 'run this in place of the pinned dukascopy-node',
      env: 'DUKASCOPY_NODE_COMMAND',
    },
    { flag: '--dukascopy-debug-dir <dir>', meaning: 'keep each command and its raw output here' },
  ],
  delays: { delayMs: MINUTE, pollMs: MINUTE },
  hasHistory: true,
  startsFromRollingFile: true,
  createProvider: ({ dukascopyCommand, dukascopyDebugDir, clock }: Settings) =>
    dukascopyProvider({ command: dukascopyCommand || undefined, debugDir: dukascopyDebugDir, clock }),
};
