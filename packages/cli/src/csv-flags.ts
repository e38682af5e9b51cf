import { Option, type Command } from 'commander';
import { parsedFlag } from './flag-parsers.js';

/** What `addCsvFlags` adds to an app's flags, named as `readCandles` names its options. */
export interface CsvFlags {
  timeZone?: string;
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  stamps?: 'start' | 'end';
  /** The app's `--instrument` as it was typed, which tells `GC=F` from `XAUUSD=X` in a file that holds both. */
  ticker?: string;
}

/** Those of an app's flags that say how to read a file, as options of `readCandles`. */
export function csvOptions({ timeZone, dateOrder, stamps, ticker }: CsvFlags): CsvFlags {
  return { timeZone, dateOrder, stamps, ticker };
}

function parseDateOrder(text: string): CsvFlags['dateOrder'] {
  if (/^(dmy|day-?first)$/i.test(text)) return 'dmy';
  if (/^(mdy|month-?first)$/i.test(text)) return 'mdy';
  if (/^(ymd|year-?first)$/i.test(text)) return 'ymd';
  throw new Error('Give dmy (day first), mdy (month first) or ymd (year first).');
}

function parseStamps(text: string): CsvFlags['stamps'] {
  const stamps = text.toLowerCase();
  if (stamps === 'start' || stamps === 'end') return stamps;
  throw new Error('Give start or end.');
}

/** Adds `--time-zone`, `--date-order` and `--stamps`. `checkTimeZone` throws on a zone that the reader would refuse. */
export function addCsvFlags(command: Command, checkTimeZone?: (zone: string) => unknown): Command {
  const zone = new Option(
    '--time-zone <zone>',
    'clock of CSV times that carry no offset: an IANA name, an offset such as +02:00, or broker for New York ' +
      'plus seven hours (default: the one that market hours prove, else UTC)',
  ).argParser(parsedFlag((text) => (checkTimeZone?.(text), text)));
  const order = new Option(
    '--date-order <order>',
    'dmy, mdy or ymd, for a CSV with ambiguous dates',
  ).argParser(parsedFlag(parseDateOrder));
  const stamps = new Option(
    '--stamps <start|end>',
    "which end of its candle a CSV's time is (default: start)",
  ).argParser(parsedFlag(parseStamps));
  command.on('option:instrument', (text: string) => command.setOptionValue('ticker', text));
  return command.addOption(zone).addOption(order).addOption(stamps);
}
