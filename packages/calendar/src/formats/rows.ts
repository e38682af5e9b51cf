import { parse } from 'csv-parse/sync';
import { printable } from '../release.js';
import type { Entries } from './entry.js';

const COLUMNS = {
  name: /^(?:event|title|name|release|eventname)$/,
  time: /^(?:time|datetime|timestamp)(?:utc|gmt)?$/,
  date: /^(?:date|day)$/,
  country: /^(?:country|currency)$/,
  impact: /^(?:impact|importance)$/,
};
type Columns = Record<keyof typeof COLUMNS, number>;
const COLUMNS_WITHOUT_HEADER: Columns = { time: 0, name: 1, date: -1, country: -1, impact: -1 };

/** Plain `time,event` rows, with or without that header, or ForexFactory's CSV. */
export function rowEntries(text: string): Entries {
  const rows = rowsOf(text);
  const at = rows.findIndex(({ cells }) => columnsOf(cells) || looksLikeEvent(cells));
  if (at < 0 && rows.length > 0) {
    throw new Error(
      "this is not a calendar. Give rows of time,event, ForexFactory's JSON, XML or CSV, or an iCalendar file",
    );
  }
  const header = rows[at]?.cells ?? [];
  const named = columnsOf(header);
  const columns = named ?? COLUMNS_WITHOUT_HEADER;
  const body = rows.slice(named ? at + 1 : at).filter(({ cells }) => !columnsOf(cells));
  const isWeekly = /^title,country,date,time,impact/i.test(header.join());
  const zone = isWeekly || /utc|gmt/i.test(header[columns.time]) ? 'UTC' : undefined;
  const isPlain = at <= 0 && rows.every(({ cells }) => !cells.slice(2).some(Boolean)) && !/^\s*#/m.test(text);
  return {
    layout: isWeekly ? 'forexfactory' : isPlain ? 'plain' : 'other',
    entries: body.map(({ cells, line }) => ({
      where: `line ${line}`,
      // A quote mark keeps a spreadsheet from running a name as a formula.
      name: (cells[columns.name] ?? '').replace(/^'(?=[=+@-])/, ''),
      time: `${cells[columns.date] ?? ''} ${cells[columns.time] ?? ''}`,
      zone,
      country: cells[columns.country],
      impact: cells[columns.impact],
    })),
  };
}

/** A mistyped time counts too: its row must be refused, not passed over as a title. */
function looksLikeEvent([time, name = '']: string[]): boolean {
  const isTime = /^\d{4}/.test(time) || (name !== '' && /^\d.*\d[-/.:]\d|^\d[-/.]\d/.test(time));
  return isTime && !/^[\d.,]+$/.test(name);
}

function rowsOf(whole: string): { cells: string[]; line: number }[] {
  const text = whole.replace(/^sep=.(?=[\r\n])/i, '');
  const count = (mark: string): number => text.slice(0, 5000).split(mark).length;
  const rows: { cells: string[]; line: number }[] = [];
  try {
    parse(text, {
      delimiter: [',', ';', '\t', '|'].reduce((best, mark) => (count(mark) > count(best) ? mark : best)),
      record_delimiter: ['\r\n', '\n', '\r'],
      comment: '#',
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(cells, { lines }) {
        if (cells.some(Boolean)) rows.push({ cells, line: lines });
        return null;
      },
    });
  } catch (cause) {
    throw new Error(`its rows are damaged (${printable((cause as Error).message)})`, { cause });
  }
  return rows;
}

function columnsOf(cells: string[]): Columns | undefined {
  const words = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
  const [name, time, date, country, impact] = Object.values(COLUMNS).map((names) =>
    words.findIndex((word) => names.test(word)),
  );
  return name >= 0 && (time >= 0 || date >= 0) ? { name, time, date, country, impact } : undefined;
}
