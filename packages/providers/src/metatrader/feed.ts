import type { FeedSettings, LocalFeed } from '../feed.js';
import { SECOND } from '@golddigger/candles';
import { commonFolder } from './folders.js';
import { installIndicator } from './install-indicator.js';
import { metaTraderProvider } from './provider.js';

interface Settings extends FeedSettings {
  metatraderDir?: string;
  metatraderSymbol?: string;
}

export const metaTraderFeed: LocalFeed = {
  kind: 'terminal',
  name: 'metatrader',
  title: 'MetaTrader 5',
  summary: "Your broker's candles, once the indicator of --metatrader-indicator runs",
  options: [
    {
      flag: '--metatrader-dir <dir>',
      meaning: "where the indicator writes (default: the terminal's common folder)",
      exclusive: true,
    },
    {
      flag: '--metatrader-symbol <name>',
      meaning: "the chart's symbol, if several fit or its name is unusual",
      exclusive: true,
    },
    {
      flag: '--metatrader-indicator [dir]',
      meaning:
        "save the indicator in this folder, or in each terminal's, then exit; MetaEditor has not compiled it",
      run: installIndicator,
    },
  ],
  delays: { delayMs: 0, pollMs: SECOND },
  hasHistory: true,
  async open(settings: Settings, reporter) {
    const { instrument = 'xauusd', timeframe = 'm15', metatraderSymbol: symbol, timeZone, clock } = settings;
    const dir = settings.metatraderDir || commonFolder(settings.env);
    const provider = metaTraderProvider({
      ...{ dir, instrument, timeframe, symbol, timeZone, clock },
      onNewZone: (zone, { server }) =>
        reporter.warn(
          `The clock of ${server} contradicts the first guess, so its time zone is now taken as ${zone}. ` +
            'If you trained on its bars with another --time-zone, train again.',
        ),
    });
    const chart = await provider.open({
      fewest: settings.fewest,
      signal: settings.signal,
      onWait: () => reporter.note(`Waiting some seconds for MetaTrader's files in ${dir}.`),
    });

    for (const note of chart.notes) reporter.warn(`MetaTrader: ${note}`);
    const status = provider.status();
    reporter.note(
      `Reading ${status?.symbol} from ${status?.server}, whose time zone is taken as ${chart.timeZone}.`,
    );
    if (timeZone === undefined && /^[+-](?!00:00)/.test(chart.timeZone))
      reporter.warn('If that server changes its clock in summer, name its zone with --time-zone.');
    const { candles } = chart;
    return {
      ...{ provider, timeframe, candles, timeZone: chart.timeZone, draw: provider.draw },
      history: () => provider.history(settings.signal),
      spread: () => provider.status()?.spread,
    };
  },
};
