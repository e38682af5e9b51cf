export interface PlainCandle {
  timestamp: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
}

const STEP_MS = { minute: 60_000, hour: 3_600_000, day: 86_400_000 };
const PRICE_UNIT = 1e-6;

/**
 * The JSON that Dukascopy sends for a URL: a day of minutes, a month of hours or a year of days, as differences.
 * A longer candle is sent as its first minute or hour alone, which the CLI aggregates back to the same values.
 */
export function dukascopyReply(url: URL, candles: PlainCandle[]): object {
  const [source, , , ...date] = url.pathname.split('/').slice(3) as [keyof typeof STEP_MS, ...string[]];
  const [year, month = 1, day = 1] = date.map(Number);
  const start = date.length > 0 ? Date.UTC(year, month - 1, day) : Number(url.searchParams.get('from'));
  const end = new Date(start);
  if (source === 'minute') end.setUTCDate(end.getUTCDate() + 1);
  else end.setUTCMonth(end.getUTCMonth() + (source === 'hour' ? 1 : 12));

  const inside = candles.filter(({ timestamp }) => timestamp >= start && timestamp < end.getTime());
  const base = { ...inside[0], timestamp: start };
  const differences = (field: keyof PlainCandle, unit: number): number[] =>
    inside.map(
      (candle, i) => Math.round(candle[field] / unit) - Math.round((inside[i - 1] ?? base)[field] / unit),
    );
  return {
    ...base,
    multiplier: PRICE_UNIT,
    shift: STEP_MS[source],
    times: differences('timestamp', STEP_MS[source]),
    opens: differences('open', PRICE_UNIT),
    highs: differences('high', PRICE_UNIT),
    lows: differences('low', PRICE_UNIT),
    closes: differences('close', PRICE_UNIT),
    volumes: inside.map(({ volume }) => volume),
  };
}
