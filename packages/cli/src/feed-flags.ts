import { Option, type Command } from 'commander';

/** What `addFeedFlags` adds to an app's flags. */
export interface FeedFlags {
  dukascopyCommand?: string;
  dukascopyDebugDir?: string;
  oandaApiToken?: string;
  oandaBaseUrl?: string;
}

/** @deprecated Adds the settings of Dukascopy and OANDA alone. `addProviderFlags` adds those of any feed. */
export function addFeedFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--dukascopy-command <command>', 'run this in place of the pinned dukascopy-node').env(
        'DUKASCOPY_NODE_COMMAND',
      ),
    )
    .option('--dukascopy-debug-dir <dir>', 'keep each command and its raw output here')
    .addOption(
      new Option('--oanda-api-token <token>', 'your token; prefer the variable').env('OANDA_API_TOKEN'),
    )
    .option(
      '--oanda-base-url <url>',
      'https://api-fxtrade.oanda.com for a live account (default: the practice host)',
    );
}
