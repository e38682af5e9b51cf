import type { CandleFileError } from '../../file-error.js';
import { HOUR } from '../../time-units.js';
import { commonestStep } from '../../timeframe.js';
import type { Rows } from '../rows.js';

/** The share of a file's rows that may be dropped as impossible. More than that is a fault of the whole file. */
export const BAD_SHARE = 0.02;
/** How far outside the high and low an open or close may stray. A daily settlement price can stray further. */
const SLIGHT = { intraday: 0.005, daily: 0.02 };
const LISTED = { causes: 10, lines: 200 };
const PRICES = ['open', 'high', 'low', 'close'] as const;
const CHECK_COLUMNS = 'or check that the header names the columns in their real order.';

/** Repairs rows that are slightly off, and drops those that no candle can be. If they are not rare, refuses them all at once. */
export function mendRows(rows: Rows): void {
  const { open, high, low, close, volume } = rows.columns;
  const suspects: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    const holdsEnds = low[i] <= open[i] && open[i] <= high[i] && low[i] <= close[i] && close[i] <= high[i];
    if (!(holdsEnds && low[i] > 0 && volume[i] >= 0)) suspects.push(i);
  }
  if (suspects.length === 0) return;

  // Interactive Brokers writes -1 where it has no volume.
  const unknown = suspects.filter((i) => volume[i] === -1);
  if (unknown.length > 1) {
    for (const i of unknown) volume[i] = 0;
    rows.note(unknown, 'Took a volume of -1 to mean that there is none');
  }

  const slight = Math.abs(commonestStep(rows.times)) >= 23 * HOUR ? SLIGHT.daily : SLIGHT.intraday;
  const [blank, bad, outside]: number[][] = [[], [], []];
  for (const i of suspects) {
    if (open[i] === 0 && high[i] === 0 && low[i] === 0 && close[i] === 0) blank.push(i);
    else if (faultOf(rows, i, slight)) bad.push(i);
    else if (Math.max(open[i], close[i]) > high[i] || Math.min(open[i], close[i]) < low[i]) outside.push(i);
  }
  if (bad.length > BAD_SHARE * rows.length) throw refusal(rows, bad, slight);
  if (outside.length > 5 && outside.length > rows.length / 2)
    throw rows.errorAt(
      outside[0],
      `in ${outside.length} of ${rows.length} rows the open or close is outside the high and low. Correct them, ${CHECK_COLUMNS}`,
    );

  for (const i of outside) {
    high[i] = Math.max(open[i], close[i], high[i]);
    low[i] = Math.min(open[i], close[i], low[i]);
  }
  rows.note(outside, 'Widened the high or low to take in a close or open slightly outside it');
  rows.note(blank, 'Dropped rows whose prices are all zero');
  if (bad.length > 0)
    rows.source.notes.push(
      `Dropped rows that no candle can be (${bad.length} of ${rows.length}): ${listed(rows, bad, slight)}.`,
    );
  rows.drop([...blank, ...bad]);
}

function faultOf({ columns }: Rows, i: number, slight: number): string | undefined {
  const [open, high, low, close] = PRICES.map((name) => columns[name][i]);
  const field = PRICES.find((name) => !(columns[name][i] > 0));
  if (field && Number.isNaN(columns[field][i])) return `the ${field} is empty`;
  if (field) return `the ${field} is ${columns[field][i]}, but a price must be above zero`;
  if (high < low) return `the high ${high} is below the low ${low}`;
  if (Math.max(open, close) > high * (1 + slight) || Math.min(open, close) < low * (1 - slight))
    return `the open ${open} or close ${close} is far outside the low ${low} and high ${high}`;
  return columns.volume[i] < 0 ? `the volume ${columns.volume[i]} is negative` : undefined;
}

function refusal(rows: Rows, bad: number[], slight: number): CandleFileError {
  const problem =
    bad.length === 1
      ? `${faultOf(rows, bad[0], slight)}. Correct or delete the line,`
      : `${bad.length} of ${rows.length} rows cannot be candles, and no more than ${100 * BAD_SHARE}% are dropped unasked: ${listed(rows, bad, slight)}. Correct or delete them,`;
  return rows.errorAt(bad[0], `${problem} ${CHECK_COLUMNS}`);
}

function listed(rows: Rows, bad: number[], slight: number): string {
  const causes = bad
    .slice(0, LISTED.causes)
    .map((i) => `on line ${rows.lines[i]} ${faultOf(rows, i, slight)}`);
  const lines = bad.slice(LISTED.causes, LISTED.lines).map((i) => rows.lines[i]);
  const rest = bad.length > LISTED.lines ? ` and ${bad.length - LISTED.lines} more` : '';
  return [...causes, ...(lines.length > 0 ? [`also lines ${lines.join(', ')}${rest}`] : [])].join('; ');
}
