import { CandleSeries, candleStart, type Candle, type Timeframe } from '@golddigger/candles';
import { DateTime, Info, type Zone } from 'luxon';
import { z } from 'zod';
import { candleSchema } from '../candle-schema.js';

export interface SeriesOptions {
  timeframe: Timeframe;
  /** Rows before this time need not be read. */
  from: number;
  now: number;
}

/**
 * The candles of a reply, with times taken as their starts and no volume. A daily candle keeps its date whatever
 * the zone. Throws a plain error, whose text may quote the reply, if anything in it is unreadable.
 */
export function parseSeries(
  body: Record<string, unknown>,
  { timeframe, from, now }: SeriesOptions,
): CandleSeries {
  const zone = zoneOf(valueNamed(body['Meta Data'], 'Time Zone'));
  const rows = z.record(z.string(), z.unknown()).safeParse(valueNamed(body, 'Time Series')).data;
  if (!rows) throw new Error('its series is not a table');

  const schema = candleSchema();
  const candles: Candle[] = [];
  for (const [stamp, row] of Object.entries(rows)) {
    const start = DateTime.fromSQL(stamp, { zone });
    const timestamp =
      timeframe === 'd1' ? Date.UTC(start.year, start.month - 1, start.day) : start.toMillis();
    if (timestamp < from) continue;
    const [open, high, low, close] = ['open', 'high', 'low', 'close'].map((name) => valueNamed(row, name));
    const { data } = schema.safeParse({ timestamp, open, high, low, close, volume: 0 });
    if (!data) throw new Error(`${stamp} ${JSON.stringify(row)} is not a candle`);
    // West of Greenwich a day is still forming when the UTC day of the same date has closed.
    const outlastsUtcDay = timeframe === 'd1' && start.offset < 0 && start.endOf('day').toMillis() >= now;
    if (!outlastsUtcDay) candles.push(data);
  }

  // The forming row can carry the time of its last tick.
  const onGrid = candles.filter(({ timestamp }) => candleStart(timestamp, timeframe) === timestamp);
  if (onGrid.length < candles.length - 1)
    throw new Error(`its times are not those of ${timeframe} candles in UTC`);
  return CandleSeries.from(onGrid);
}

/** Names carry numbers that differ between series, as in "6. Time Zone" and "7. Time Zone". */
function valueNamed(object: unknown, name: string): unknown {
  return Object.entries(Object(object)).find(([key]) => key.includes(name))?.[1];
}

function zoneOf(name: unknown): Zone {
  const zone = typeof name === 'string' ? Info.normalizeZone(name.replace(/^GMT/, 'UTC')) : undefined;
  if (!zone?.isValid) throw new Error(`its time zone is ${JSON.stringify(name) ?? 'missing'}`);
  return zone;
}
