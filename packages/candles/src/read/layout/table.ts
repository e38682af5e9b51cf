import { CandleFileError, quote } from '../../file-error.js';
import { isNumber } from '../cells/numbers.js';
import { CHUNK_BYTES, chunksOf, type Source } from '../source.js';
import { possibleEncodings } from '../text/encoding.js';
import { splitLines } from '../text/lines.js';
import { SEPARATORS, splitCells } from '../text/split-cells.js';
import { readColumnName } from './column-names.js';
import { missingPrices, priceSets } from './price-columns.js';
import { isBlank, looksLikeCandle, mayBeCandle } from './row-shapes.js';

/** The start of a file, split into cells. */
export interface Table {
  encoding: string;
  separator: string;
  /** One for each line. */
  records: string[][];
  /** The index of the record that names the prices, or -1. */
  headerAt: number;
  /** The index of the first record that may be a candle. */
  bodyAt: number;
}

const MAX_TITLE_LINES = 100;
const SAMPLE_LINES = 1500;
const EXPECTED =
  'Give a CSV file with the columns time, open, high, low, close and, if there is one, volume.';

/** Finds the encoding and separator under which the file's start has a header, or failing that, candles. */
export async function findTable(source: Source): Promise<Table> {
  let head: Buffer = Buffer.alloc(0);
  for await (const chunk of chunksOf(source))
    if ((head = Buffer.concat([head, chunk])).length >= CHUNK_BYTES) break;
  const readings = possibleEncodings(source.path, head).map((encoding) => {
    const lines = splitLines(new TextDecoder(encoding).decode(head, { stream: true }));
    // The last line of a long file's start is cut short.
    return {
      encoding,
      lines: lines.slice(0, lines.length > 100 ? Math.min(lines.length - 1, SAMPLE_LINES) : undefined),
    };
  });
  const text = readings[0].lines.join('\n').trim();
  if (text === '') throw new CandleFileError(source.path, `the file is empty. ${EXPECTED}`);
  if (/^(?:\{\s*"|\[\s*[[{])/.test(text)) throw new CandleFileError(source.path, `this is JSON. ${EXPECTED}`);
  if (/^<(?:!doctype|html|\?xml)/i.test(text))
    throw new CandleFileError(
      source.path,
      `this is a web page or XML, as a failed download leaves. ${EXPECTED}`,
    );

  const tables: Table[] = [];
  for (const separator of SEPARATORS.filter((candidate) => text.includes(candidate))) {
    const tableOf = ({ encoding, lines }: (typeof readings)[number], count?: number): Table => ({
      encoding,
      separator,
      ...locate(splitCells(lines.slice(0, count), separator)),
    });
    const tops = readings.map((reading) => tableOf(reading, MAX_TITLE_LINES));
    const headed = tops.findIndex(({ headerAt }) => headerAt >= 0);
    if (headed >= 0) return tableOf(readings[headed]);
    if (tops[0].bodyAt >= 0 && !nearHeader(tops[0])) return tableOf(readings[0]);
    tables.push(...tops);
  }
  throw explainNoTable(source.path, tables, text);
}

function locate(records: string[][]): Pick<Table, 'records' | 'headerAt' | 'bodyAt'> {
  const top = records.slice(0, MAX_TITLE_LINES);
  const candleAt = top.findIndex(looksLikeCandle);
  const headerAt = top
    .slice(0, candleAt < 0 ? undefined : candleAt)
    .findIndex((cells) => lacking(cells).length === 0);
  if (headerAt < 0) return { records, headerAt, bodyAt: candleAt < 0 ? -1 : top.findIndex(mayBeCandle) };
  // Further header rows hold tickers or units, but no numbers.
  const bodyAt = records.findIndex(
    (cells, i) => i > headerAt && (/^\d/.test(cells[0]) || cells.some(isNumber)),
  );
  return { records, headerAt, bodyAt };
}

function lacking(cells: string[]): string[] {
  return missingPrices(cells.length > 1 ? priceSets(cells.slice(0, 500).map(readColumnName))[0] : undefined);
}

/** A row above the candles that seems meant as a header. Guessing the order of columns beneath it is not safe. */
function nearHeader({ records, bodyAt }: Table): string[] | undefined {
  const above = records.slice(0, bodyAt < 0 ? 20 : bodyAt).filter((cells) => !isBlank(cells));
  const last = above.at(-1);
  const isWide = bodyAt >= 0 && last && last.filter((cell) => cell !== '' && !isNumber(cell)).length >= 4;
  return above.find((cells) => lacking(cells).length < (bodyAt < 0 ? 4 : 3)) ?? (isWide ? last : undefined);
}

/** Quotes or trades with no high and low: by their header, or by times that fall between minutes. */
function holdsTicks(lines: string[]): boolean {
  const timed = lines.filter((line) =>
    /\d:\d\d:(?!00(?:\.0+)?(?![.\d]))\d\d|^\d{8} \d{4}(?!00000)\d{5}\b/.test(line),
  );
  return (
    !/high|low/i.test(lines[0]) && (/bid.*ask|ask.*bid/i.test(lines[0]) || timed.length > lines.length / 2)
  );
}

function explainNoTable(path: string, tables: Table[], text: string): CandleFileError {
  if (holdsTicks(text.split('\n', 20)))
    return new CandleFileError(
      path,
      `these are ticks, and candles are needed. Export bars, such as m15. ${EXPECTED}`,
    );
  for (const table of tables.sort((a, b) => b.bodyAt - a.bodyAt)) {
    const header = nearHeader(table);
    if (!header) continue;
    const problem = `the header ${quote(header.join(table.separator))} has no column for ${lacking(header).join(', ')}. ${EXPECTED}`;
    return new CandleFileError(path, problem, { line: table.records.indexOf(header) + 1 });
  }
  return new CandleFileError(
    path,
    `no candles were found; the file begins ${quote(text.split('\n')[0])}. ${EXPECTED}`,
  );
}
