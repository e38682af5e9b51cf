import { calendarOf, type Calendar } from './calendar.js';
import { MAJOR_KINDS, MAJORS, usualTime, type MajorKind } from './release.js';

/**
 * The day of each month on which the Federal Reserve or the Bureau of Labor Statistics published, or plans to. A
 * release that was moved stands on its new day. The emergency cuts of March 2020 were on no schedule, and are left out.
 */
const DAYS: Record<MajorKind, Record<number, string>> = {
  fomc: {
    2020: '29  -  - 29  - 10 29  - 16  -  5 16',
    2021: '27  - 17 28  - 16 28  - 22  -  3 15',
    2022: '26  - 16  -  4 15 27  - 21  -  2 14',
    2023: ' -  1 22  -  3 14 26  - 20  -  1 13',
    2024: '31  - 20  -  1 12 31  - 18  -  7 18',
    2025: '29  - 19  -  7 18 30  - 17 29  - 10',
    2026: '28  - 18 29  - 17 29  - 16 28  -  9',
    2027: '27  - 17 28  -  9 28  - 15  - 17  -',
    2028: '26  -  -  -  -  -  -  -  -  -  -  -',
  },
  payrolls: {
    2020: '10  7  6  3  8  5  2  7  4  2  6  4',
    2021: ' 8  5  5  2  7  4  2  6  3  8  5  3',
    2022: ' 7  4  4  1  6  3  8  5  2  7  4  2',
    2023: ' 6  3 10  7  5  2  7  4  1  6  3  8',
    2024: ' 5  2  8  5  3  7  5  2  6  4  1  6',
    2025: '10  7  7  4  2  6  3  1  5  - 20 16',
    2026: ' 9 11  6  3  8  5  2  7  4  2  6  4',
    2027: ' 8  5  5  2  7  4  2  6  3  8  5  3',
  },
  cpi: {
    2020: '14 13 11 10 12 10 14 12 11 13 12 10',
    2021: '13 10 10 13 12 10 13 11 14 13 10 10',
    2022: '12 10 10 12 11 10 13 10 13 13 10 13',
    2023: '12 14 14 12 10 13 12 10 13 12 14 12',
    2024: '11 13 12 10 15 12 11 14 11 10 13 11',
    2025: '15 12 12 10 13 11 15 12 11 24  - 18',
    2026: '13 13 11 10 12 10 14 12 11 14 10 10',
    2027: '13 11 10 13 12 10 14 11 14 14 10 10',
  },
};

const KNOWN_FROM = Date.UTC(2020, 0, 1);
const KNOWN_UNTIL: Record<MajorKind, number> = {
  fomc: Date.UTC(2028, 1, 1),
  payrolls: Date.UTC(2028, 0, 1),
  cpi: Date.UTC(2028, 0, 1),
};

let built: Calendar | undefined;

/** FOMC statements, payrolls and CPI from 2020 to 2027. It needs no file and no network. */
export function builtInCalendar(): Calendar {
  built ??= {
    tentative: true,
    ...calendarOf({
      releases: MAJOR_KINDS.flatMap((kind) =>
        timesOf(kind).map((time) => ({ time, kind, name: MAJORS[kind].name })),
      ),
      complete: MAJOR_KINDS.map((kind) => ({ kind, from: KNOWN_FROM, to: KNOWN_UNTIL[kind] })),
    }),
  };
  return built;
}

function timesOf(kind: MajorKind): number[] {
  return Object.entries(DAYS[kind]).flatMap(([year, days]) =>
    days
      .trim()
      .split(/ +/)
      .flatMap((day, month) =>
        day === '-' ? [] : usualTime(kind, { year: Number(year), month: month + 1, day: Number(day) }),
      ),
  );
}
