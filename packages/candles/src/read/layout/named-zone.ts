import { findClock } from '../../clock.js';

const SPELLINGS = [
  /(?:utc|gmt) ?[+-]\d\d?(?::?\d\d)?/i,
  /\b(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Pacific|US)\/[\w/+-]+/,
  /(?<![a-z])(?:utc|gmt|[cew]et|est|msk|jst)(?![a-z])/i,
  // In lower case this is the French "and".
  /\bET\b/,
];
const ALIASES: Record<string, string> = { GMT: 'UTC', ET: 'America/New_York', MSK: 'Europe/Moscow' };

/** Reads the zone of a column called `Time (EET)`, `Gmt time`, `date_utc`, `Time (UTC+2)` or `Europe/Berlin`. */
export function zoneIn(name: string): string | undefined {
  const found = SPELLINGS.map((spelling) => spelling.exec(name)?.[0]).find(Boolean) ?? '';
  const zone = ALIASES[found.toUpperCase()] ?? found;
  return findClock(zone) && zone;
}

/** Reads the zone of a title such as `Time zone: Asia/Tokyo`. */
export function zoneInTitles(titles: string[][]): string | undefined {
  const text = titles.map((cells) => cells.join(' ')).join('\n');
  return zoneIn(/time ?zone[\s:=]+(\S.*)/i.exec(text)?.[1] ?? '');
}
