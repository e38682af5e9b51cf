import { checkTimeZone, parseInstrument, parseTimeframe, type Timeframe } from '@golddigger/candles';
import {
  addCsvFlags,
  addSubjectFlags,
  integerFlag,
  numberFlag,
  parsedFlag,
  type CsvFlags,
  type SubjectFlags,
} from '@golddigger/cli';
import { MAX_HORIZON, type SettingRange } from '@golddigger/forecast';
import type { Command } from 'commander';

export interface Flags extends CsvFlags, SubjectFlags<Timeframe> {
  maxCalls?: number;
  tuningSamples: number;
  folds: number;
  cRange: SettingRange | 'auto';
  epsilonRange: SettingRange | 'auto';
  gammaRange: SettingRange | 'auto';
  horizon?: number;
  progressSeconds: number;
  seed: number;
  threads?: number;
  resume?: boolean;
}

function parseRange(text: string): SettingRange | 'auto' {
  if (/^auto$/i.test(text)) return 'auto';
  const ends = text.split(':');
  if (ends.length !== 2) throw new Error('Give auto or MIN:MAX, as in 0.001:0.1.');
  const [min, max] = ends.map(numberFlag({ above: 0 }));
  if (min > max) throw new Error(`Give the smaller end first, as in ${max}:${min}.`);
  return { min, max };
}

export function declareFlags(command: Command): void {
  const range = parsedFlag(parseRange);
  command
    .argument(
      '[data...]',
      'candle files (default: the m15 file in Data). The settings go to Models/tuner_<timeframe>.dat, unless you write data.csv=output.dat',
    )
    .option(
      '--max-calls <n>',
      'how many settings to try (default: 50, or as in the resumed search)',
      integerFlag({ min: 1, max: 10_000 }),
    )
    .option(
      '--tuning-samples <n>',
      'tune on an evenly spaced subset; 0 takes all',
      integerFlag({ min: 0 }),
      5000,
    )
    .option(
      '--folds <n>',
      'periods to score each trial on, after training on the candles before each',
      integerFlag({ min: 2, max: 20 }),
      3,
    )
    .option(
      '--c-range <auto|min:max>',
      "where to look for the trainer's --c; auto follows the size of the moves",
      range,
      'auto',
    )
    .option('--epsilon-range <auto|min:max>', 'the same for --epsilon', range, 'auto')
    .option(
      '--gamma-range <auto|min:max>',
      'the same for --gamma; auto follows how much the candles differ',
      range,
      'auto',
    )
    .option(
      '--horizon <n>',
      'candles to look ahead (default: 6 up to m15, 4 above)',
      integerFlag({ min: 1, max: MAX_HORIZON }),
    )
    .option(
      '--progress-seconds <n>',
      'seconds between progress lines when not on a terminal; 0 prints none',
      numberFlag({ min: 0 }),
      600,
    )
    .option('--seed <n>', 'another seed gives another search', integerFlag(), 0)
    .option('--threads <n>', 'cores to use; the result is the same (default: all)', integerFlag({ min: 1 }))
    .option('--resume', 'continue an interrupted search of the same data and flags');
  addSubjectFlags(command, { parseInstrument, parseTimeframe });
  addCsvFlags(command, checkTimeZone);
}
