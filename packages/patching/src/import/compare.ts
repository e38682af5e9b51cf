import { DAY, HOUR, timeframeDuration, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { rollingPath, type RollingFile } from '../rolling-file.js';
import { showTime } from '../time.js';
import { clockShift, type Timed } from './clock-shift.js';
import { levelConflict, priceConflict } from './prices.js';
import { wholeCandles } from './whole-candles.js';

/** Says why imported candles cannot be the same market as a rolling file's rows, whatever their two timeframes. */
export function contradiction(imported: Timed, rows: CandleSeries, file: RollingFile): string | undefined {
  const { instrument, timeframe } = file;
  const path = rollingPath(file);
  const common: Timeframe =
    timeframeDuration(timeframe) > timeframeDuration(imported.timeframe) ? timeframe : imported.timeframe;
  const overlap = (series: CandleSeries, other: CandleSeries, from: Timeframe): CandleSeries => {
    const part = series.between(other.timestamp[0], other.timestamp[other.length - 1] + DAY);
    return wholeCandles(part, { instrument, from, to: common }).candles;
  };

  const shift = clockShift(imported, { candles: rows, timeframe });
  if (shift) {
    const hours = Math.abs(shift.ahead) / HOUR;
    return (
      `near ${showTime(shift.near)} UTC its prices are those of ${path}, but stamped ${hours} ` +
      `hour${hours === 1 ? '' : 's'} ${shift.ahead > 0 ? 'later' : 'earlier'}. ` +
      (timeframe === 'd1'
        ? 'Import intraday candles instead.'
        : 'Name its clock with --time-zone; most MetaTrader servers use broker.')
    );
  }
  const conflict =
    priceConflict(
      overlap(imported.candles, rows, imported.timeframe),
      overlap(rows, imported.candles, timeframe),
    ) ?? levelConflict(imported.candles, rows);
  return (
    conflict &&
    `its prices disagree with ${path}: ${conflict}. If it holds another instrument, name that with --instrument.`
  );
}
