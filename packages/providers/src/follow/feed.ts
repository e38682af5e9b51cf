import { SettingsError, type FeedSettings, type LocalFeed } from '../feed.js';
import { SECOND } from '@golddigger/candles';
import { followProvider } from './provider.js';

interface Settings extends FeedSettings {
  data?: string;
}

export const fileFeed: LocalFeed = {
  kind: 'file',
  name: 'csv',
  title: 'A file',
  summary: 'Follow a file that another program keeps current',
  options: [],
  // A file's writer needs a moment to put the last prices into its last row.
  delays: { delayMs: 5 * SECOND, pollMs: SECOND },
  hasHistory: true,
  async open(settings: Settings, reporter) {
    const { data, instrument, timeZone, dateOrder, stamps, ticker, clock, fewest, signal } = settings;
    if (data === undefined) throw new SettingsError('--provider csv needs a file. Add --data FILE.');
    const provider = followProvider(data, { instrument, timeZone, dateOrder, stamps, ticker, clock });
    const onWait = (problem: string): void => reporter.note(`${problem} Waiting some seconds.`);
    const file = await provider.open({ fewest, signal, onWait });
    for (const note of file.notes) reporter.warn(`${data}: ${note}`);
    return {
      provider,
      instrument: file.instrument,
      timeframe: file.timeframe,
      candles: file.candles,
      history: async () => (await provider.open({ signal })).candles,
      doubts: file.doubts,
      timeZone: file.foundTimeZone ?? timeZone,
    };
  },
};
