import { parse } from 'csv-parse/sync';

/** Those least likely to occur inside a cell come first. A space stands for any run of blanks. */
export const SEPARATORS = ['\t', ';', '|', ',', ' '];
const MAX_CELL_LINES = 20;

/** How many of a batch's last lines belong to a quoted cell that is still open, and must wait for the next batch. */
export function countUnfinished(lines: string[]): number {
  const tail = lines.slice(-MAX_CELL_LINES);
  const opening = tail.findLastIndex(hasOddQuotes);
  return opening >= 0 && lines.filter(hasOddQuotes).length % 2 === 1 ? tail.length - opening : 0;
}

/**
 * Splits lines into trimmed cells: one record for each line, so that line numbers hold. The later lines of a
 * quoted cell that spans several give empty records.
 */
export function splitCells(lines: string[], separator: string): string[][] {
  const texts = separator === ' ' ? lines.map((line) => line.trim().replace(/\s+/g, ' ')) : lines;
  // csv-parse takes several times as long as a plain split, so it is kept for the lines that need it.
  if (!texts.some((text) => text.includes('"'))) return texts.map((text) => trimmed(text.split(separator)));
  const allQuoted = texts.map((text) => text.slice(1, -1).split(`"${separator}"`));
  const isAllQuoted = (cells: string[], i: number): boolean =>
    cells.length > 1 &&
    texts[i].startsWith('"') &&
    texts[i].endsWith('"') &&
    !cells.some((cell) => cell.includes('"'));
  if (allQuoted.every(isAllQuoted)) return allQuoted.map(trimmed);
  const joined = joinQuotedLines(texts, separator);
  const records = parseQuoted(joined, separator) ?? joined.map((text) => parseLine(text, separator));
  // A spreadsheet that expected another separator saves each whole line as one quoted cell.
  const isWrapped = (cells: string[]): boolean => cells.length === 1 && cells[0].includes(separator);
  return records.map((cells) => trimmed(isWrapped(cells) ? parseLine(cells[0], separator) : cells));
}

function hasOddQuotes(text: string): boolean {
  return text.split('"').length % 2 === 0;
}

function trimmed(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  return cells;
}

function parseLine(text: string, separator: string): string[] {
  return parseQuoted([text], separator)?.[0] ?? text.split(separator);
}

function parseQuoted(texts: string[], delimiter: string): string[][] | undefined {
  const options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    bom: true,
  };
  try {
    const records = parse(`${texts.join('\n')}\n`, { ...options, trim: /\S/.test(delimiter) });
    return records.length === texts.length ? records : undefined;
  } catch {
    return undefined;
  }
}

/** Joins the lines of a cell that spans several, unless one looks like a row: a stray quote must not swallow candles. */
function joinQuotedLines(texts: string[], separator: string): string[] {
  const looksLikeRow = (text: string): boolean => text.split('"')[0].split(separator).length > 4;
  const joined = [...texts];
  for (let i = 0; i < joined.length; i++) {
    if (!hasOddQuotes(joined[i])) continue;
    const following = joined.slice(i + 1, i + MAX_CELL_LINES);
    const span = following.slice(0, following.findIndex(hasOddQuotes) + 1);
    if (span.length === 0 || span.some(looksLikeRow)) continue;
    joined[i] = [joined[i], ...span].join(' ');
    joined.fill('', i + 1, i + 1 + span.length);
  }
  return joined;
}
