import { checkProviderFlags, UsageError } from '@golddigger/cli';
import { FEEDS, type Feed } from '@golddigger/providers';
import type { Flags } from './flags.js';

/** The feed of `--provider`. Without it, `--data` means a file. */
export function feedOf({ provider, data }: Flags): Feed {
  return provider ?? FEEDS.find(({ kind }) => kind === 'file' && data !== undefined) ?? FEEDS[0];
}

/** Refuses flags that make no sense together. */
export function checkFlags(flags: Flags): void {
  const { data, from, follow, serve, timeZone, dateOrder, stamps } = flags;
  const feed = feedOf(flags);
  const refuse = (isMistake: unknown, message: string): void => {
    if (isMistake) throw new UsageError(message);
  };
  refuse(
    flags.replaySeconds !== undefined && (serve === undefined || from === undefined),
    '--replay-seconds paces a replay on the page. It needs --serve and --from.',
  );
  refuse(
    follow && from !== undefined,
    '--from replays a file and exits, and --follow starts at its end. Give one of them.',
  );
  refuse(flags.historyDays && !flags.auto, '--history-days goes with --auto.');
  refuse(
    flags.eventsBaseUrl !== undefined && !flags.fetchEvents,
    '--events-base-url goes with --fetch-events.',
  );
  refuse(
    flags.auto && !feed.hasHistory,
    `--auto trains on the feed's history, and ${feed.title} has too little.`,
  );
  refuse(
    !flags.alert && (flags.alertTest || (flags.alertKinds && serve === undefined)),
    'Alerts need an address. Set GOLDDIGGER_ALERT_URL, or give --alert.',
  );
  checkProviderFlags(flags, FEEDS, feed);
  if (data !== undefined)
    return refuse(
      feed.kind !== 'file',
      `--data goes with --provider csv, not ${feed.name}. For the rolling files, use --data-dir.`,
    );
  refuse(
    flags.score !== undefined,
    '--score needs the candles that followed the forecasts. Add --data FILE.',
  );
  refuse(follow, '--follow needs a file. Add --data FILE.');
  refuse(feed.kind === 'file', `--provider ${feed.name} needs a file. Add --data FILE.`);
  refuse(from !== undefined, '--from replays a file. Add --data FILE.');
  refuse(
    (timeZone && feed.kind === 'service') || dateOrder || stamps,
    '--time-zone, --date-order and --stamps describe the file of --data. Local times follow the TZ variable.',
  );
}
