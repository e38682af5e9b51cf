import type { Span } from '../direction/samples.js';

export function utcMinute(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

export function utcDay(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

export function days({ from, to }: Span): string {
  return `${utcDay(from)} to ${utcDay(to)}`;
}

export function percent(share: number, decimals = 1): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

export function signedPercent(share: number, decimals: number): string {
  return `${share > 0 ? '+' : ''}${percent(share, decimals)}`;
}

/** With the decimals that give `typical` six digits: 5081.25 for gold, 1.08123 for the euro. */
export function priceText(price: number, typical = price): string {
  return price.toFixed(Math.min(20, Math.max(2, 5 - Math.floor(Math.log10(typical)))));
}

/** `a, b and c`. */
export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** Rows of cells as indented lines: the first column to the left, and the others to the right. */
export function tableLines(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd());
}

/** `80%`, for the key of that level. */
export function levelName(key: string): string {
  return `${100 * Number(key)}%`;
}

/** `5.9% less` or `0.4% more`, for an error that is `ratio` times a rival's. */
export function lessOrMore(ratio: number, decimals = 1): string {
  return `${percent(Math.abs(1 - ratio), decimals)} ${ratio < 1 ? 'less' : 'more'}`;
}
