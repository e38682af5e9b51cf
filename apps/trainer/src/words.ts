import { describeGrid, sameInstrument, utcGrid } from '@golddigger/candles';
import { describeRecord, type ForecastModel, type ModelFormat } from '@golddigger/forecast';
import type { Job } from './load-job.js';

const counted = (count = 0): string => count.toLocaleString('en-US');

/** What is about to be trained, and where its settings come from. */
export function describeJob({ data, candles, tuningPath, options }: Job): string {
  const [from, to] = [0, candles.length - 1].map((i) =>
    new Date(candles.timestamp[i]).toISOString().slice(0, 10),
  );
  const given = Object.entries(options.settings ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name}`,
  );
  const rest = tuningPath ? `the tuner file ${tuningPath}` : 'defaults scaled to the data';
  const sources =
    given.length === 0 ? rest : `${given.join(', ')}${given.length < 4 ? `, and otherwise ${rest}` : ''}`;
  const kind = `${options.synthetic ? 'synthetic ' : ''}${options.timeframe}`;
  return `${data}: ${counted(candles.length)} ${kind} candles, ${from} to ${to}. Settings: ${sources}.`;
}

export function jobWarnings({ tuningPath, options, backtest }: Job, format: ModelFormat): string[] {
  const { tuning, horizon, instrument, synthetic, holdout, grid } = options;
  const retune = 'Run the tuner on these candles.';
  return [
    tuning?.horizon &&
      tuning.horizon !== horizon &&
      `${tuningPath} was tuned for a horizon of ${tuning.horizon}, not ${horizon}.`,
    tuning?.instrument &&
      instrument &&
      !sameInstrument(tuning.instrument, instrument) &&
      `${tuningPath} was tuned on ${tuning.instrument}, not ${instrument}. ${retune}`,
    tuning?.synthetic && !synthetic && `${tuningPath} was tuned on synthetic data. ${retune}`,
    backtest?.spreadGuessed &&
      `The file's name has no symbol such as XAUUSD, so the backtest takes gold's hours and a spread of ${backtest.spread}. Give your broker's with --spread.`,
    format === 'dlib' && holdout && 'A dlib file keeps neither the record nor the range levels.',
    format === 'dlib' &&
      grid &&
      "A dlib file cannot record these candles' grid, so this model and its backtest take hours and days in UTC. Drop --format dlib to follow the grid.",
    format === 'dlib' &&
      synthetic &&
      'A dlib file cannot say that its data was synthetic, unless its name holds that word.',
  ].filter((warning) => typeof warning === 'string');
}

export function describeModel({ output }: Job, model: ForecastModel): string {
  const { training, supportVectors, horizon, record, timeframe, grid = utcGrid(timeframe) } = model;
  const [own, usual] = [grid, utcGrid(timeframe)].map(describeGrid);
  const settings = Object.entries(training?.settings ?? {}).map(
    ([name, value]) => `${name} ${Number(value.toPrecision(4))}`,
  );
  return [
    `\n${output}: ${describeRecord(record)}\n`,
    `Wrote ${output}, which looks ${horizon} candle${horizon === 1 ? '' : 's'} ahead.`,
    ...(own === usual ? [] : [`Its deadlines follow the file's own hours: ${own}.`]),
    `Technical details: ${counted(training?.samples)} samples, ${counted(supportVectors)} support vectors, ${settings.join(', ')}.`,
  ].join('\n');
}

export function modelToJSON(
  { output }: Job,
  { training, supportVectors, record, synthetic }: ForecastModel,
): object {
  const { edge, direction, range, tunedOnPeriod, damage } = record ?? {};
  return {
    output,
    samples: training?.samples,
    supportVectors,
    converged: training?.converged,
    record: record && { edge, direction, range, tunedOnPeriod, damage },
    ...(synthetic && { synthetic }),
  };
}
