import { DAY, HOUR, MINUTE, timeframeDuration, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { median } from './median.js';

export interface Timed {
  candles: CandleSeries;
  timeframe: Timeframe;
}

/** Stretches are judged one by one, since a wrong daylight-saving rule spoils only some weeks of a file. */
const stretchLength = 100;
const fewestPairs = 10;
/** A shift must explain the prices this many times better than no shift. Chance does not, with ten pairs. */
const decisive = 5;

/** The mean distance from the median, which ignores a steady premium such as ask over bid. */
function scatter(values: number[]): number {
  const middle = median(values);
  return values.reduce((sum, value) => sum + Math.abs(value - middle), 0) / values.length;
}

function candidateShifts(fine: Timeframe): number[] {
  if (fine === 'd1') return [-DAY, DAY];
  const step = Math.max(timeframeDuration(fine), 15 * MINUTE);
  const count = Math.floor((14 * HOUR) / step);
  return Array.from({ length: 2 * count + 1 }, (_, i) => (i - count) * step).filter(Boolean);
}

/** The shift of the fine candles' clock that best explains the closes of a stretch of coarse ones, if any does. */
function shiftOf(stretch: CandleSeries, coarse: Timeframe, fine: Timed): number | undefined {
  const lastPart = timeframeDuration(coarse) - timeframeDuration(fine.timeframe);
  const misfits = (shift: number): number[] =>
    Array.from(stretch.timestamp, (time, i) =>
      Math.log(fine.candles.close[fine.candles.indexOf(time + lastPart + shift)] / stretch.close[i]),
    );
  const unshifted = misfits(0);
  const known = unshifted.filter(Number.isFinite);
  const moves = Array.from(stretch.close.subarray(1), (close, i) => Math.log(close / stretch.close[i]));
  // The usual case, and the cheap one: the two already agree far more closely than one candle with the next.
  if (known.length < fewestPairs || scatter(known) * 2 * decisive <= scatter(moves)) return undefined;

  let best = { shift: 0, gain: decisive };
  for (const shift of candidateShifts(fine.timeframe)) {
    const shifted = misfits(shift);
    const paired = (_: number, i: number): boolean => Number.isFinite(shifted[i] + unshifted[i]);
    const [before, after] = [unshifted.filter(paired), shifted.filter(paired)];
    // The floor keeps rounding noise from deciding between series that move in straight lines.
    const gain = scatter(before) / Math.max(scatter(after), 1e-5);
    if (after.length >= fewestPairs && gain > best.gain) best = { shift, gain };
  }
  return best.shift || undefined;
}

/** Finds a time near which the imported candles are the stored ones on a clock that runs `ahead` milliseconds. */
export function clockShift(imported: Timed, stored: Timed): { ahead: number; near: number } | undefined {
  // Daily bars of another vendor end at another hour, which would pass for a wrong clock.
  if ((imported.timeframe === 'd1') !== (stored.timeframe === 'd1')) return undefined;
  const importedIsFine = timeframeDuration(imported.timeframe) <= timeframeDuration(stored.timeframe);
  const [fine, coarse] = importedIsFine ? [imported, stored] : [stored, imported];
  const shared = coarse.candles.between(
    fine.candles.timestamp[0],
    fine.candles.timestamp[fine.candles.length - 1] + 1,
  );
  for (let start = 0; start < shared.length; start += stretchLength) {
    const shift = shiftOf(shared.slice(start, start + stretchLength), coarse.timeframe, fine);
    if (shift) return { ahead: importedIsFine ? shift : -shift, near: shared.timestamp[start] };
  }
  return undefined;
}
