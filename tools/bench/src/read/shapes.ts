import type { Candle, ReadOptions } from '@golddigger/candles';

/** A way of saving candles, and the options that read it back. */
export interface Shape {
  name: string;
  header: string;
  row(candle: Candle): string;
  newestFirst?: boolean;
  encoding?: BufferEncoding;
  options?: ReadOptions;
}

const TWO_HOURS = 7_200_000;

const prices = ({ open, high, low, close }: Candle): number[] => [open, high, low, close];
/** Year, month, day and time of day. */
const parts = (time: number): string[] => new Date(time).toISOString().split(/[-T.]/).slice(0, 4);
const german = (value: number): string =>
  String(value)
    .replace('.', ',')
    .replace(/^(\d+)(\d{3})\b/, '$1.$2');

export const SHAPES: Shape[] = [
  {
    name: 'Native',
    header: 'timestamp,open,high,low,close,volume',
    row: (candle) => [candle.timestamp, ...prices(candle), candle.volume].join(),
  },
  {
    name: 'MetaTrader 5: UTF-16, tabs, split time, a time zone',
    header: '\ufeff<DATE>\t<TIME>\t<OPEN>\t<HIGH>\t<LOW>\t<CLOSE>\t<TICKVOL>\t<VOL>\t<SPREAD>',
    row(candle) {
      const [year, month, day, time] = parts(candle.timestamp + TWO_HOURS);
      return [`${year}.${month}.${day}`, time, ...prices(candle), candle.volume, 0, 20].join('\t');
    },
    encoding: 'utf16le',
    options: { timeZone: '+02:00' },
  },
  {
    name: 'German: quoted, `1.234,5`, day first, newest first',
    header: '"Datum","Eröffnung","Hoch","Tief","Schluss","Volumen"',
    row(candle) {
      const [year, month, day, time] = parts(candle.timestamp);
      const numbers = [...prices(candle), candle.volume].map(german);
      return `"${[`${day}.${month}.${year} ${time}`, ...numbers].join('","')}"`;
    },
    newestFirst: true,
  },
];
