import { numberFlag, parsedFlag, UsageError, type Session } from '@golddigger/cli';
import { Option, type Command } from 'commander';

export interface BacktestFlags {
  backtest?: boolean;
  report?: string;
  trades?: string;
  spread?: number;
}

function parsePath(text: string): string {
  if (text === '' || text.startsWith('--')) throw new Error('Give the path of the file to write.');
  return text;
}

export function declareBacktestFlags(command: Command): void {
  const output = (flag: string, meaning: string): Option =>
    new Option(flag, `${meaning}; implies --backtest`)
      .argParser(parsedFlag(parsePath))
      .implies({ backtest: true });
  command
    .option('--backtest', 'also replay the file, training only on the past, and trade the signals')
    .addOption(output('--report <file>', 'write the backtest as an HTML page'))
    .addOption(output('--trades <file>', "write the backtest's trades as CSV"))
    .option(
      '--spread <price>',
      "the backtest's ask minus bid, in price units (default for gold: 0.4)",
      numberFlag({ min: 0 }),
    );
}

export function checkBacktestFlags(flags: BacktestFlags, dataFiles: number, session: Session): void {
  if (dataFiles > 1 && (flags.report ?? flags.trades) !== undefined)
    throw new UsageError('--report and --trades hold one backtest. Run the trainer once for each data file.');
  if (flags.spread !== undefined && !flags.backtest)
    session.warn('--spread has no effect without --backtest.');
}
