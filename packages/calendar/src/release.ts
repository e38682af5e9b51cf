import { DateTime } from 'luxon';

/** The releases that move gold most, the gravest first. */
export const MAJOR_KINDS = ['fomc', 'payrolls', 'cpi'] as const;
export type MajorKind = (typeof MAJOR_KINDS)[number];
export type ReleaseKind = MajorKind | 'other';

export interface Release {
  /** In epoch milliseconds. */
  time: number;
  kind: ReleaseKind;
  /** As its source wrote it, so it may be anyone's text. It holds no control characters. */
  name: string;
}

export const NEW_YORK = 'America/New_York';
const LONGEST_NAME = 120;

interface Major {
  name: string;
  /** In New York. */
  at: { hour: number; minute: number };
  /** No two come closer than this, so one that is listed also tells that there is no other so near. */
  daysApart: number;
  /** Its names, in lower case and with only spaces between the words. */
  names: RegExp;
}

export const MAJORS: Record<MajorKind, Major> = {
  fomc: {
    name: 'FOMC statement',
    at: { hour: 14, minute: 0 },
    daysApart: 34,
    names:
      /^(?:fomc(?: statement| meeting)?|fed(?:eral)? funds rate|(?:fomc|fed)(?: interest)?(?: rate)? decision)$/,
  },
  payrolls: {
    name: 'Non-farm payrolls',
    at: { hour: 8, minute: 30 },
    daysApart: 21,
    names: /^(?:(?:non ?farm )?payrolls?|non ?farm employment change|nfp|employment situation|jobs report)$/,
  },
  cpi: {
    name: 'CPI',
    at: { hour: 8, minute: 30 },
    daysApart: 21,
    names: /^(?:core )?(?:cpi|consumer price index|inflation rate)(?: [my] ?o? ?[my])?$/,
  },
};

/** A release whose kind is told from its name. `ADP Non-Farm Employment Change` and `FOMC Minutes` are `other`. */
export function releaseOf(time: number, text: string): Release {
  const name = printable(text);
  const words = name
    .toLowerCase()
    .replace(/\(.*?\)/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .replace(/^(?:u ?s|usd) | release$/g, '');
  return { time, kind: MAJOR_KINDS.find((kind) => MAJORS[kind].names.test(words)) ?? 'other', name };
}

/** Someone's text, made safe and short enough for a terminal. */
export function printable(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cf}\s]+/gu, ' ')
    .trim()
    .slice(0, LONGEST_NAME);
}

export function usualTime(kind: MajorKind, day: { year: number; month: number; day: number }): number {
  return DateTime.fromObject({ ...day, ...MAJORS[kind].at }, { zone: NEW_YORK }).toMillis();
}
