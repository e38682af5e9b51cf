import { checkTimeZone } from '@golddigger/candles';
import { addCsvFlags, numberFlag, type CsvFlags } from '@golddigger/cli';
import type { Command } from 'commander';

export interface Flags extends CsvFlags {
  spread?: number;
  outputDir?: string;
}

export function declareFlags(command: Command): void {
  command
    .argument('[file]', 'your candle file (default: a synthetic sample)')
    .option(
      '--spread <price>',
      'ask minus bid, in price units (default for gold: 0.4)',
      numberFlag({ min: 0 }),
    )
    .option(
      '--output-dir <dir>',
      "where everything is written (default: Demo/<file's name> in the checkout)",
    );
  addCsvFlags(command, checkTimeZone);
}
