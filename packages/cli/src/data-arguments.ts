import { existsSync, statSync } from 'node:fs';
import { UsageError } from './errors.js';

export interface DataArgument {
  data: string;
  /** Absent when the argument names none. */
  output?: string;
}

const defaultFiles = ['Data/xauusd-m15-bid-2024-01-01-2026-03-11.csv', 'Data/xauusd-m15-bid.csv'];

const dataExtension = /\.(csv|tsv|txt|gz|zip)$/i;

function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

function defaultDataFile(): string {
  const found = defaultFiles.find((file) => existsSync(file));
  if (found) return found;
  throw new Error(
    `No data file was named, and neither ${defaultFiles.join(' nor ')} exists. ` +
      'Name a candle file, or download one with: golddigger patcher --from 2024-01-01 --provider twelvedata',
  );
}

/** Either path may hold `=`, so the split falls after the longest prefix that exists. */
function split(argument: string): DataArgument {
  if (existsSync(argument)) return { data: argument };
  const signs = [...argument.matchAll(/=/g)].map(({ index }) => index);
  const at =
    signs.findLast((index) => isFile(argument.slice(0, index))) ??
    signs.find((index) => dataExtension.test(argument.slice(0, index))) ??
    (dataExtension.test(argument) ? undefined : signs.at(0));
  return at === undefined
    ? { data: argument }
    : { data: argument.slice(0, at), output: argument.slice(at + 1) };
}

/**
 * Reads `data.csv[=output]` operands; with none, the default data file. A data file that does not exist is left
 * for its own job to report, so that the other jobs still run.
 */
export function parseDataArguments(operands: readonly string[]): DataArgument[] {
  if (operands.length === 0) return [{ data: defaultDataFile() }];
  return operands.map((operand) => {
    const argument = split(operand);
    if (argument.data === '' || argument.output === '')
      throw new UsageError(`'${operand}' lacks a path. Write data.csv or data.csv=output.dat.`);
    return argument;
  });
}
