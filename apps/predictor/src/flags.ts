import { checkTimeZone, parseInstrument, parseTimeframe, type Timeframe } from '@golddigger/candles';
import {
  addCsvFlags,
  addProviderFlags,
  integerFlag,
  numberFlag,
  parsedFlag,
  type CsvFlags,
} from '@golddigger/cli';
import { parseWindow } from '@golddigger/patching';
import { FEEDS, type Feed } from '@golddigger/providers';
import { ALERT_KINDS, type AlertKind } from '@golddigger/runner';
import { Option, type Command } from 'commander';
import { parseAlertKinds, parseDeadlines, parsePrice, parsePrices } from './flag-values.js';

/** Each feed's own flags come beside these. */
export interface Flags extends CsvFlags {
  model?: string;
  instrument?: string;
  timeframe?: Timeframe;
  spread?: number;
  prices?: number[];
  until?: string[];
  stop?: number;
  target?: number;
  events?: string[];
  fetchEvents?: boolean;
  eventsBaseUrl?: string;
  auto?: boolean;
  historyDays?: number;
  alert?: string;
  alertKinds?: AlertKind[];
  alertTest?: boolean;
  maxPredictions: number;
  log?: string;
  serve?: number;
  score?: string;
  provider?: Feed;
  pollSeconds?: number;
  availabilityDelaySeconds?: number;
  dataDir: string;
  data?: string;
  follow?: boolean;
  from?: number;
  replaySeconds?: number;
}

/** GOLD on a telephone's keys. */
const DEFAULT_PORT = 4653;
const seconds = numberFlag({ min: 0, max: 86_400 });

export const examples = [
  [
    '--auto --provider twelvedata --serve',
    'Get the history, train, forecast on a page, and refit every month',
  ],
  ['--until day,week --stop 4310 --target 4362', 'The levels to both closes, and which comes first'],
  ['', `Forecast each m15 gold candle as it closes, from ${FEEDS[0].title}`],
  ['--timeframe h1 --serve --log forecasts.csv', 'Hourly, on a chart too, and keep the forecasts'],
  ['--prices 4310.5,4362', 'Also the chance that a stop or a target at each is touched'],
  ['--max-predictions 1 --json', 'One forecast, for a script'],
  ['--data Data/xauusd-m15-bid.csv --from 2026-03-06', 'Replay a file from that day'],
  ['--score forecasts.csv --data Data/xauusd-m15-bid.csv', 'How often the logged levels held'],
  ...FEEDS.slice(1).map(
    ({ kind, name, summary }) =>
      [kind === 'file' ? '--data live.csv --follow' : `--provider ${name}`, summary] as const,
  ),
] as const;

export function declareFlags(command: Command): void {
  declareSubject(command.optionsGroup('What to forecast:'));
  declareQuestions(command.optionsGroup('Your question:'));
  declareUnattended(command.optionsGroup('Running by itself:'));
  declareOutputs(command.optionsGroup('Where forecasts go:'));
  declareFeed(command.optionsGroup('The feed:'));
  declareFile(command.optionsGroup('A candle file in place of a feed:'));
}

function declareSubject(command: Command): void {
  command
    .option('--model <path>', 'a trained model (default: Models/gold_digger_<timeframe>.dat)')
    .option(
      '--instrument <symbol>',
      "what to forecast (default: the model's, else xauusd)",
      parsedFlag(parseInstrument),
    )
    .option(
      '--timeframe <name>',
      'm1, m5, m15, m30, h1, h4 or d1 (default: that of --model or --data, else m15)',
      parsedFlag(parseTimeframe),
    )
    .option(
      '--spread <price>',
      "your broker's ask minus bid; a smaller predicted move is a HOLD (default: the feed's own, else 0.4 for gold)",
      numberFlag({ min: 0 }),
    )
    .option(
      '--events <file>',
      'more scheduled releases, besides the built-in ones and events.csv in --data-dir; may be repeated',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option('--max-predictions <n>', 'stop after this many; 0 for no limit', integerFlag({ min: 0 }), 0);
}

function declareQuestions(command: Command): void {
  command
    .option(
      '--until <list>',
      "also give the levels until each: 2h, 3d, day (New York's close), week, or a UTC time",
      (text, earlier: string[] = []) => [...earlier, ...parsedFlag(parseDeadlines)(text)],
    )
    .option('--stop <price>', 'with --target, give the chances of which comes first', parsedFlag(parsePrice))
    .option('--target <price>', 'above the stop for a buy, and below it for a sell', parsedFlag(parsePrice))
    .option(
      '--prices <list>',
      'give the chance that the bid touches each before the deadline, as in 4310.5,4362',
      (text, earlier: number[] = []) => [...earlier, ...parsedFlag(parsePrices)(text)],
    );
}

function declareUnattended(command: Command): void {
  command
    .addOption(
      new Option(
        '--auto',
        'train if there is no model, store the candles, keep the log, and refit every 30 days',
      ).conflicts(['from', 'score']),
    )
    .option(
      '--history-days <n>',
      'with --auto, how far back to download (default for m15: 730)',
      integerFlag({ min: 1, max: 36_500 }),
    )
    .option('--fetch-events', "fetch each week's releases from ForexFactory into events.csv")
    .option('--events-base-url <url>', 'ask here in place of https://nfs.faireconomy.media')
    // It has no parser, since commander would print a refused value.
    .addOption(
      new Option(
        '--alert <url>',
        'send alerts to Telegram, Discord, Slack, ntfy or any address (untried live); prefer the variable',
      ).env('GOLDDIGGER_ALERT_URL'),
    )
    .option('--alert-kinds <list>', `only these of ${ALERT_KINDS.join(', ')}`, parsedFlag(parseAlertKinds))
    .option('--alert-test', 'send one message to that address, then exit');
}

function declareOutputs(command: Command): void {
  command
    .addOption(
      new Option('--serve [port]', 'also show them on a page, on this machine only; 0 for any free port')
        .preset(String(DEFAULT_PORT))
        .argParser(integerFlag({ min: 0, max: 65_535 })),
    )
    .option('--log <file>', 'append them to this CSV, one row for each candle')
    .addOption(
      new Option('--score <log>', 'score such a log against the candles of --data, then exit').conflicts([
        ...['serve', 'log', 'from', 'follow', 'model', 'prices', 'until', 'stop', 'target'],
      ]),
    );
}

function declareFeed(command: Command): void {
  addProviderFlags(command, FEEDS)
    .option(
      '--availability-delay-seconds <n>',
      `wait this long after a candle's close before asking for it (default: ${usualSeconds('delayMs')})`,
      seconds,
    )
    .option(
      '--poll-seconds <n>',
      `pause between requests for a late candle (default: ${usualSeconds('pollMs')})`,
      numberFlag({ above: 0, max: 86_400 }),
    )
    .option('--data-dir <dir>', 'folder of the stored candles to start from', 'Data');
}

function declareFile(command: Command): void {
  command
    .option('--data <file>', 'forecast the last candle of this file, then exit')
    .option('--follow', 'keep forecasting as another program extends or rewrites the file')
    .option(
      '--from <time>',
      'replay from this UTC day or "day HH:MM", without waiting',
      parsedFlag((text) => parseWindow(text).from),
    )
    .option(
      '--replay-seconds <n>',
      'with --serve, the pause after each replayed candle (default: 1)',
      seconds,
    );
  addCsvFlags(command, checkTimeZone);
}

/** The default feed's delay, then each that differs from it. */
function usualSeconds(delay: keyof Feed['delays']): string {
  const usual = FEEDS[0].delays[delay];
  const others = FEEDS.filter(({ delays }) => delays[delay] !== usual);
  return [usual / 1000, ...others.map(({ name, delays }) => `${delays[delay] / 1000} for ${name}`)].join(
    '; ',
  );
}
