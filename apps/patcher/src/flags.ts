import { checkTimeZone, parseTimeframe, type Timeframe } from '@golddigger/candles';
import { addCsvFlags, addProviderFlags, parsedFlag, UsageError, type CsvFlags } from '@golddigger/cli';
import { parseInstrument, parseWindow, type TimeWindow } from '@golddigger/patching';
import { FEEDS, type ServiceFeed } from '@golddigger/providers';
import { Option, type Command } from 'commander';

/** Each feed's own flags come beside these. */
export interface Flags extends CsvFlags {
  date?: TimeWindow;
  from?: TimeWindow;
  to?: TimeWindow;
  catchUp?: boolean;
  check?: boolean;
  import?: string;
  overwrite?: boolean;
  dryRun?: boolean;
  instrument: string;
  dataDir: string;
  timeframes?: Timeframe[];
  provider?: ServiceFeed;
}

/** The feeds that history can be downloaded from. The first is the default. */
export const feeds = FEEDS.filter((feed): feed is ServiceFeed => feed.kind === 'service' && feed.hasHistory);

export const defaultTimeframes: Timeframe[] = ['m15', 'h1', 'd1'];

export const examples = [
  ['--from 2024-01-01', 'Everything since that day, from Dukascopy (if it blocks you, use --provider)'],
  ['', 'Yesterday (UTC), for a daily cron job at 01:00 UTC'],
  ['--catch-up', "Everything since each file's last candle"],
  ['--from "2025-03-04 08:00" --to "2025-03-04 16:00" --timeframes m15', 'Download some hours again'],
  ...feeds.slice(1).map(({ name, summary }) => [`--provider ${name} --from 2024-01-01`, summary] as const),
  ['--check', 'List the holes in trading hours'],
  ['--import XAUUSD_M15.csv --time-zone broker --dry-run', 'See what a MetaTrader export would add'],
] as const;

function parseDay(text: string): TimeWindow {
  const day = parseWindow(text);
  if (text.includes(':')) throw new Error('Give a day alone; --from and --to take times.');
  return day;
}

function parseTimeframes(text: string): Timeframe[] {
  const names = text.split(',').filter((name) => name.trim() !== '');
  if (names.length === 0) throw new Error('Give a list such as m15,h1,d1.');
  return [...new Set(names.map(parseTimeframe))];
}

export function declareFlags(command: Command): void {
  const add = (option: Option): Command => command.addOption(option);
  add(
    new Option('--date <day>', 'one UTC day, YYYY-MM-DD or DD-MM-YYYY (default: yesterday)')
      .argParser(parsedFlag(parseDay))
      .conflicts(['from', 'to']),
  );
  command
    .option(
      '--from <time>',
      'first day, or "day HH:MM[:SS]"; alone, it runs to the last closed candle',
      parsedFlag(parseWindow),
    )
    .option('--to <time>', 'last day, or the start of the last candle wanted', parsedFlag(parseWindow));
  add(
    new Option('--catch-up', "start at each file's last candle").conflicts([
      'date',
      'from',
      'check',
      'import',
    ]),
  );
  add(
    new Option('--check', 'list holes in trading hours; exit 1 unless holidays explain them all').conflicts(
      'import',
    ),
  );
  command
    .option('--import <file>', "merge another vendor's export into each timeframe it can fill")
    .option('--overwrite', "let an import, or another vendor's download, replace rows already there")
    .option('--dry-run', 'report what would change, and write nothing')
    .option(
      '--instrument <symbol>',
      "the provider's name for it; --import first asks the file",
      parsedFlag(parseInstrument),
      'xauusd',
    )
    .option('--data-dir <dir>', 'folder of the candle files', 'Data')
    .option(
      '--timeframes <list>',
      `of m1, m5, m15, m30, h1, h4, d1 (default: ${defaultTimeframes})`,
      parsedFlag(parseTimeframes),
    );
  addProviderFlags(command, feeds, "A terminal's or a file's history comes in with --import.");
  addCsvFlags(command.optionsGroup('Reading the file of --import:'), checkTimeZone);
}

/** The window that `--date`, `--from` and `--to` name, if any. Refuses flags that make no sense together. */
export function windowOf(flags: Flags, now: number): TimeWindow | undefined {
  if (flags.import === undefined && (flags.timeZone || flags.dateOrder || flags.stamps))
    throw new UsageError(
      '--stamps, --time-zone and --date-order go with --import. Days and rolling files are always in UTC.',
    );
  if (flags.overwrite && flags.check) throw new UsageError('--check writes nothing. Drop --overwrite.');
  if (flags.provider && flags.import !== undefined)
    throw new UsageError('--provider downloads, and --import reads a file. Give one of them.');
  if (flags.to && !flags.from && !flags.catchUp)
    throw new UsageError('--to needs a start. Add --from or --catch-up.');
  const window = flags.date ?? (flags.from && { from: flags.from.from, to: flags.to?.to ?? now });
  if (window && window.from >= now)
    throw new UsageError(
      `${flags.date ? '--date' : '--from'} lies in the future: it is now ${new Date(now).toISOString()}. Give an earlier day.`,
    );
  if (window && window.from >= window.to) throw new UsageError('--from is after --to. Swap them.');
  return window;
}
