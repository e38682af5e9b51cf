import { SECOND, timeZoneOffset } from '@golddigger/candles';
import type { ChartLevels } from '../feed.js';

/** The text of a `.levels` file, whose times are seconds on the server's clock. Its last line shows that it is whole. */
export function levelsText({ from, deadline, staleAt, lines }: ChartLevels, zone: string): string {
  const onServer = (time: number): number => Math.floor((time + timeZoneOffset(zone, time)) / SECOND);
  // A chart shows no more of a text than this.
  const plain = (label: string): string => label.replace(/[^ -~]|[;|]/g, ' ').slice(0, 63);
  const rows = lines.map(({ kind, price, label }) => [kind, price.toFixed(8), plain(label)]);
  return [[from, deadline, staleAt].map(onServer), ...rows, ['end']]
    .map((row) => `${row.join(';')}\r\n`)
    .join('');
}
