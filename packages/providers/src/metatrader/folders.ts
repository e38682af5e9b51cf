import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SettingsError, type FeedSettings } from '../feed.js';

type Environment = FeedSettings['env'];

/** Where Windows keeps each terminal's own folder, and the common one. */
function terminalsFolder(env: Environment): string | undefined {
  return env?.APPDATA && join(env.APPDATA, 'MetaQuotes', 'Terminal');
}

/** Where every terminal's indicators exchange files with other programs. */
export function commonFolder(env: Environment): string {
  const terminals = terminalsFolder(env);
  if (terminals) return join(terminals, 'Common', 'Files');
  throw new SettingsError(
    "Only Windows tells where MetaTrader's common folder is. Give its MetaQuotes/Terminal/Common/Files with --metatrader-dir.",
  );
}

/** One for each installed terminal. */
export function indicatorFolders(env: Environment): string[] {
  const terminals = terminalsFolder(env);
  if (!terminals || !existsSync(terminals)) return [];
  return readdirSync(terminals)
    .map((name) => join(terminals, name, 'MQL5', 'Indicators'))
    .filter((folder) => existsSync(folder));
}
