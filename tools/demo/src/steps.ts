import { join, parse } from 'node:path';
import { checkBacktest } from '@golddigger/backtest';
import { timeframeDuration, writeCandles } from '@golddigger/candles';
import { prepareOutput } from '@golddigger/cli';
import type { Flags } from './flags.js';
import type { Sample } from './sample.js';

/** Smaller than the apps' defaults, so that years of candles take well under a minute. */
const QUICK_TUNING = ['--max-calls', '12', '--tuning-samples', '2000'];
const QUICK_TRAINING = ['--max-samples', '8000'];
/** What is kept from training, to be replayed. */
const REPLAYED = { share: 0.2, most: 3000 };

const TUNER_SUMMARY = /: The best settings had |^Wrote /;
const RECORD = /; the direction showed |^Tested on |^ {2}(Promised|Held|Direction right) /;
/** The verdict, its three questions with their answers, and its caveats. */
const BACKTEST_SUMMARY = /: (No edge\.|An (apparent )?edge)|^ {2}(\S.*\? |Note: )/;

export interface Step {
  title: string;
  app: 'tuner' | 'trainer' | 'predictor';
  args: string[];
  /** The lines of its output that the screen gets: those that match `summary`, and all from `summaryFrom` on. */
  summary?: RegExp;
  summaryFrom?: RegExp;
  /** Its working directory, if not the user's. */
  folder?: string;
  /** It runs until Ctrl+C. */
  lasting?: boolean;
}

export interface Plan {
  subject: string;
  /** The candle file, as the apps are given it. */
  data: string;
  steps: Step[];
  transcript: string;
  /** Absent in a replay, and when the file is too short or too long to backtest, as `noReportReason` then says. */
  report?: string;
  noReportReason?: string;
}

/** Every path is given, so that no app falls back on Data or Models. Without a report there is no backtest. */
export function planOf(sample: Sample, flags: Flags): Plan {
  const { subject, path, candles, timeframe, folder } = sample;
  const [tuning, model, trades] = ['tuner.dat', 'model.dat', 'trades.csv'].map((name) => join(folder, name));
  const [data, reading] = [operand(path), readingFlags(flags)];
  const noReportReason = whyNoBacktest(sample);
  const report = noReportReason === undefined ? join(folder, 'report.html') : undefined;
  const backtest = report
    ? ['--backtest', '--report', report, '--trades', trades, ...given('--spread', flags.spread)]
    : [];
  const lastClosed = Math.max(0, candles.countBefore(Date.now() - timeframeDuration(timeframe)) - 1);
  const steps: Step[] = [
    {
      title: 'Tune',
      app: 'tuner',
      args: [`${data}=${tuning}`, ...QUICK_TUNING, ...reading],
      summary: TUNER_SUMMARY,
    },
    {
      title: report ? 'Train and backtest' : 'Train',
      app: 'trainer',
      args: [`${data}=${model}`, '--params', tuning, ...QUICK_TRAINING, ...backtest, ...reading],
      summary: report ? BACKTEST_SUMMARY : RECORD,
    },
    {
      title: 'Forecast the last candle, as history and not as a trade to take now',
      app: 'predictor',
      args: replayFlags(sample, model, lastClosed, flags),
      summaryFrom: /^Candle of /,
    },
  ];
  return { subject, data, steps, report, noReportReason, transcript: join(folder, 'output.txt') };
}

/** Trains on the earlier candles alone, so that the page's score is an honest one. */
export async function replayPlanOf(sample: Sample, flags: Flags): Promise<Plan> {
  const { subject, path, candles } = sample;
  const folder = join(sample.folder, 'replay');
  const first = candles.length - Math.min(Math.ceil(REPLAYED.share * candles.length), REPLAYED.most);
  const instrument = given('--instrument', sample.instrument);
  // The name tells the apps whether the candles are synthetic.
  const earlier = `${parse(path).name}.earlier.csv`;
  const port = flags.serve === true ? [] : [String(flags.serve)];
  prepareOutput(join(folder, earlier));
  await writeCandles(join(folder, earlier), candles.slice(0, first));
  const steps: Step[] = [
    {
      title: 'Train on the earlier candles',
      app: 'trainer',
      args: [`${operand(earlier)}=model.dat`, ...instrument, ...QUICK_TRAINING],
      // Where it finds no tuner file of the user's.
      folder,
      summary: RECORD,
    },
    {
      title: 'Replay the rest, a candle a second, until Ctrl+C',
      app: 'predictor',
      args: [...replayFlags(sample, join(folder, 'model.dat'), first, flags), '--serve', ...port],
      summary: /^The page is at /,
      lasting: true,
    },
  ];
  return { subject, data: operand(path), steps, transcript: join(folder, 'output.txt') };
}

function whyNoBacktest({ candles, timeframe }: Sample): string | undefined {
  try {
    checkBacktest(candles, { timeframe, spread: 0 });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function replayFlags({ path, candles }: Sample, model: string, first: number, flags: Flags): string[] {
  const from = new Date(candles.timestamp[first]).toISOString().slice(0, 16);
  const source = ['--provider', 'csv', '--data', operand(path), ...readingFlags(flags)];
  return [...source, '--model', model, '--from', from, ...given('--spread', flags.spread)];
}

function readingFlags({ timeZone, dateOrder, stamps, ticker }: Flags): string[] {
  return [
    ...given('--time-zone', timeZone),
    ...given('--date-order', dateOrder),
    ...given('--stamps', stamps),
    ...given('--instrument', ticker),
  ];
}

function operand(path: string): string {
  return path.startsWith('-') ? `./${path}` : path;
}

function given(flag: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [flag, String(value)];
}

/** The step as one would type it. */
export function commandLine({ app, args, folder }: Step): string {
  const quoted = (arg: string): string =>
    /^[\w./:=+-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`;
  const line = ['golddigger', app, ...args.map(quoted)].join(' ');
  return folder === undefined ? line : `(cd ${quoted(folder)} && ${line})`;
}
