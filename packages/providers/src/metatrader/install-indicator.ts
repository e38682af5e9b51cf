import { resolve } from 'node:path';
import { writeWholeFile } from '@golddigger/candles';
import type { FeedOption } from '../feed.js';
import { indicatorFolders } from './folders.js';
import { metaTraderIndicator } from './provider.js';

/** Saves the indicator's source in `folder`; without one, in each installed terminal, or else here. */
export const installIndicator: FeedOption['run'] = async (folder, { env }, reporter) => {
  const installed = folder === true ? indicatorFolders(env) : [];
  for (const target of installed.length > 0 ? installed : [folder === true ? '.' : folder]) {
    const file = resolve(target, 'Golddigger.mq5');
    await writeWholeFile(file, await metaTraderIndicator());
    reporter.wrote(file);
  }
  const move =
    installed.length > 0
      ? ''
      : 'It belongs in MQL5/Indicators, under File > Open Data Folder in MetaTrader 5. ';
  reporter.note(
    `${move}Open it in MetaEditor, press F7, and drag it from the Navigator onto a chart. ` +
      'Keep that one chart for it: a change of its symbol or timeframe stops the feed.',
  );
  reporter.warn(
    'MetaEditor has not compiled this indicator, and it has not run in a terminal. Try a demo account first.',
  );
};
