import { join } from 'node:path';
import { checkBacktest } from '@golddigger/backtest';
import { run as predictor } from '@golddigger/predictor';
import { run as trainer } from '@golddigger/trainer';
import { run as tuner } from '@golddigger/tuner';
import type { Flags } from './flags.js';
import type { Sample } from './sample.js';

export const APPS = { tuner, trainer, predictor };

/** Smaller than the apps' defaults, so that years of candles take well under a minute. */
const QUICK_TUNING = ['--max-calls', '12', '--tuning-samples', '2000'];
const QUICK_TRAINING = ['--max-samples', '8000'];
const REPLAYED_CANDLES = 3;

export interface Step {
  title: string;
  app: keyof typeof APPS;
  args: string[];
}

export interface Plan {
  subject: string;
  steps: Step[];
  /** Absent when the file is too short or too long to backtest, as `obstacle` then says. */
  report?: string;
  obstacle?: string;
}

export function planOf(sample: Sample, flags: Flags): Plan {
  const { subject, candles, timeframe, folder } = sample;
  try {
    checkBacktest(candles, { timeframe, spread: 0 });
  } catch (error) {
    return { subject, steps: stepsOf(sample, undefined, flags), obstacle: (error as Error).message };
  }
  const report = join(folder, 'report.html');
  return { subject, steps: stepsOf(sample, report, flags), report };
}

/** Every path is given, so that no app falls back on Data or Models. Without a report there is no backtest. */
function stepsOf({ path, candles, folder }: Sample, report: string | undefined, flags: Flags): Step[] {
  const [tuning, model, trades] = ['tuner.dat', 'model.dat', 'trades.csv'].map((name) => join(folder, name));
  const data = path.startsWith('-') ? `./${path}` : path;
  const reading = [...given('--time-zone', flags.timeZone), ...given('--date-order', flags.dateOrder)];
  const spread = given('--spread', flags.spread);
  const backtest = report ? ['--backtest', '--report', report, '--trades', trades, ...spread] : [];
  const from = new Date(candles.timestamp.at(-REPLAYED_CANDLES) ?? 0).toISOString().slice(0, 16);
  return [
    { title: 'Tune', app: 'tuner', args: [`${data}=${tuning}`, ...QUICK_TUNING, ...reading] },
    {
      title: report ? 'Train and backtest' : 'Train',
      app: 'trainer',
      args: [`${data}=${model}`, '--params', tuning, ...QUICK_TRAINING, ...backtest, ...reading],
    },
    {
      title: 'Forecast the last candles',
      app: 'predictor',
      args: ['--provider', 'csv', '--data', data, '--model', model, '--from', from, ...spread, ...reading],
    },
  ];
}

function given(flag: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [flag, String(value)];
}

/** The step as one would type it. */
export function commandLine({ app, args }: Step): string {
  const quoted = args.map((arg) => (/^[\w./:=+-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`));
  return ['golddigger', app, ...quoted].join(' ');
}
