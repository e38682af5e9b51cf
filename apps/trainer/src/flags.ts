import { checkTimeZone, parseInstrument, parseTimeframe, type Timeframe } from '@golddigger/candles';
import {
  addCsvFlags,
  addSubjectFlags,
  integerFlag,
  numberFlag,
  type CsvFlags,
  type SubjectFlags,
} from '@golddigger/cli';
import { MAX_HORIZON, MAX_SAMPLES, type ModelFormat, type SvrSettings } from '@golddigger/forecast';
import { Option, type Command } from 'commander';
import { declareBacktestFlags, type BacktestFlags } from './backtest/flags.js';
import { DEFAULT_MAX_SAMPLES } from './thinning.js';

export interface Flags extends CsvFlags, SubjectFlags<Timeframe>, BacktestFlags, Partial<SvrSettings> {
  params?: string;
  events?: string[];
  horizon?: number;
  maxSamples?: number;
  threads?: number;
  holdout: boolean;
  format: ModelFormat;
}

function parseMaxSamples(text: string): number {
  const count = integerFlag({ min: 0 })(text);
  return count === 0 ? 0 : integerFlag({ min: 2 })(text);
}

export function declareFlags(command: Command): void {
  const positive = numberFlag({ above: 0 });
  command
    .argument(
      '[data...]',
      'candle files (default: the m15 file in Data). The model goes to Models/gold_digger_<timeframe>.dat, unless you write data.csv=model.dat',
    )
    .option('--params <file>', 'tuner file (default: Models/tuner_<timeframe>.dat if it exists)')
    .option('--c <number>', 'direction model: the most weight that one candle can get', positive)
    .option(
      '--epsilon <number>',
      'direction model: errors up to this size are ignored (0.001 is 0.1% of the price)',
      numberFlag({ min: 0 }),
    )
    .option(
      '--gamma <number>',
      'direction model: the larger, the more alike two candles must be to inform each other',
      positive,
    )
    .option(
      '--tolerance <number>',
      "direction model: how exact the fit must be, in epsilon's units",
      positive,
    )
    .option(
      '--horizon <n>',
      'candles to look ahead (default: 6 up to m15, 4 above)',
      integerFlag({ min: 1, max: MAX_HORIZON }),
    )
    .option(
      '--max-samples <n>',
      `fit the direction on an evenly spaced subset; 0 takes all, up to ${MAX_SAMPLES.toLocaleString('en-US')} (default: ${DEFAULT_MAX_SAMPLES})`,
      parseMaxSamples,
    )
    .option(
      '--events <file>',
      'more scheduled releases, besides the built-in ones and Data/events.csv; may be repeated',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option('--threads <n>', 'cores to use (default: all)', integerFlag({ min: 1 }))
    .option('--no-holdout', 'skip the test on unseen candles; the model gets no record and no range levels')
    .addOption(
      new Option('--format <format>', 'dlib keeps only the direction model, for the C++ Golddigger')
        .choices(['golddigger', 'dlib'])
        .default('golddigger'),
    );
  declareBacktestFlags(command);
  addSubjectFlags(command, { parseInstrument, parseTimeframe });
  addCsvFlags(command, checkTimeZone);
}
