import { marketOf } from '../hours/market.js';
import { tryInstrument } from '../instrument/names.js';
import { pickTicker, wantedTickers } from './layout/tickers.js';
import type { Rows } from './rows.js';

/** Remembers whose candle each row is, so that one instrument's can be kept. */
export class RowTickers {
  /** Where the ticker changes: the index of the row, and the ticker from there on. */
  private readonly starts: number[] = [];
  private readonly owners: string[] = [];

  /** A row with an empty cell belongs with the one above. */
  add(name: string | undefined, row: number): void {
    if (!name || name === this.owners.at(-1)) return;
    this.starts.push(row);
    this.owners.push(name);
  }

  /** Drops the rows of other tickers, and gives the one that is kept. Contracts that follow one another all stay. */
  keepOne(rows: Rows): string | undefined {
    const names = [...new Set(this.owners)];
    if (names.length < 2) return names[0];
    const wanted = wantedTickers(rows.source, names);
    const candidates = new Set(wanted.length > 0 ? wanted : names);
    const isOneSeries = candidates.size > 1 && this.followOneAnother(rows, candidates);
    const kept = isOneSeries ? candidates : new Set([pickTicker(rows.source, names)]);
    if (isOneSeries)
      rows.source.notes.push(
        `Read ${kept.size} tickers that follow one another as one series; prices may step where they change.`,
      );
    rows.keep(this.picker(kept));
    return [...kept].at(-1);
  }

  /** Whether no two of these tickers are known to be different instruments, and hardly a time has two candles. */
  private followOneAnother(rows: Rows, names: Set<string>): boolean {
    const known = [...names].map(tryInstrument).filter((symbol) => symbol && marketOf(symbol) !== 'other');
    if (new Set(known).size > 1) return false;
    const isKept = this.picker(names);
    const times = rows.times.filter((_, i) => isKept(i)).sort();
    return times.filter((time, i) => time === times[i - 1]).length <= times.length / 1000;
  }

  /** Tells whether a row has one of these tickers. It must be asked about every row in turn. */
  private picker(names: Set<string>): (row: number) => boolean {
    let run = 0;
    return (row) => {
      if (this.starts[run + 1] === row) run++;
      return names.has(this.owners[run]);
    };
  }
}
