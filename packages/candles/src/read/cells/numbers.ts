export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The spellings of nearly all cells, which need no more than a replacement. */
const BARE = { '.': PLAIN, ',': /^(?:\d+|[1-9]\d{0,2}\.\d{3})(?:,\d+)?$/ };
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|(?:,\d{3})+)(?:\.\d*)?$/;
// Node 20 decodes Windows-1252's euro sign and apostrophe as U+0080 and U+0092.
const DRESSING = /^(?:'|=?"|(?:US|R)?[$€£¥₹\u0080]|USD|EUR)\s*|\s*(?:["$€£¥₹\u0080]|USD|EUR)$/g;
const BLANK_GROUP_MARK = /(?<=\d)[\s'’\u0092](?=\d{3}(?!\d))/g;
const MISSING = /^(?:|[-–—.]|--|null|nan|nat|n\/?a|#n\/?a|<na>|none|nil|undefined|\\n)$/i;
const MAGNITUDES: Record<string, number> = { k: 3, tsd: 3, 万: 4, m: 6, mio: 6, 亿: 8, b: 9, mrd: 9 };

/** Whether a cell is one of the ways of writing that there is no value. */
export function isMissing(cell: string | undefined): boolean {
  return MISSING.test(cell ?? '');
}

/** Reads a number that may have a currency sign and thousands marks. NaN if it is anything else. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (!BARE[mark].test(cell)) return Number(undressed(cell, mark));
  return Number(mark === '.' ? cell : cell.replace('.', '').replace(',', '.'));
}

export function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && !(Number.isNaN(readNumber(cell, '.')) && Number.isNaN(readNumber(cell, ',')));
}

/** Also reads `121.32K`, and takes a missing volume for zero. */
export function readVolume(cell: string, mark: DecimalMark): number {
  const value = readNumber(cell, mark);
  if (!Number.isNaN(value)) return value;
  if (isMissing(cell)) return 0;
  const [, digits, suffix] = /^(.{0,30}\d)\s?(\p{L}*)\.?$/u.exec(cell) ?? [];
  if (digits === undefined) return NaN;
  const plain = undressed(digits, mark) ?? undressed(digits, mark === '.' ? ',' : '.');
  // Multiplying would give 121319.99999999999.
  return Number(`${plain}e${suffix ? MAGNITUDES[suffix.toLowerCase()] : 0}`);
}

/** The mark that most of the telling cells have. `1,234` tells nothing, whereas `1,23` and `1234,567` do. */
export function voteOnMark(cells: string[]): DecimalMark | undefined {
  let lead = 0;
  for (const cell of cells) {
    const bare = cell.replace(/\s?[%KMB]$/, '');
    lead += Number(Number.isNaN(readNumber(bare, ','))) - Number(Number.isNaN(readNumber(bare, '.')));
  }
  return lead > 0 ? '.' : lead < 0 ? ',' : undefined;
}

function undressed(cell: string, mark: DecimalMark): string | undefined {
  if (cell.length > 60) return undefined;
  const bare = cell.replace(DRESSING, '').replace(BLANK_GROUP_MARK, '').replace('−', '-');
  const pointed = mark === '.' ? bare : bare.replace(/[.,]/g, (found) => (found === '.' ? ',' : '.'));
  if (PLAIN.test(pointed)) return pointed;
  return GROUPED.test(pointed) ? pointed.replaceAll(',', '') : undefined;
}
