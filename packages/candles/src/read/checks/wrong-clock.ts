import { clockOf } from '../../clock.js';
import { ClockEvidence, usualZones, type Fit } from '../../hours/clock-fit.js';
import { marketOf } from '../../hours/market.js';
import { HOUR } from '../../time-units.js';
import { timeframeDuration, type Timeframe } from '../../timeframe.js';
import type { Rows } from '../rows.js';
import { adviseOn, SPOILS, type ClockWarning, type Reading } from './clock-advice.js';

export interface ClockCheck extends Reading {
  timeframe: Timeframe;
  instrument: string;
  /** Whether the file has the shape of a platform that stamps candles with their end. */
  likelyEnds?: boolean;
}

interface Trial extends Reading, Fit {
  symbol: string;
}

/** Warns when the daily break and the weekend fall where another clock, or the other end of the candles, would put them. */
export function findWrongClock(rows: Rows, check: ClockCheck): ClockWarning | undefined {
  const { zone, timeframe, instrument } = check;
  const market = marketOf(instrument);
  if (timeframe === 'd1' || market === 'crypto' || market === 'other') return undefined;
  const evidence = new ClockEvidence(rows, zone, timeframe);
  const total = evidence.pauses.length;
  const tryOut = (reading: Reading, symbol: string): Trial => {
    const clock = clockOf(reading.zone);
    const shift =
      (Number(reading.stamps === 'end') - Number(check.stamps === 'end')) * timeframeDuration(timeframe);
    return { ...reading, symbol, ...evidence.fit((time) => clock(time) + shift, symbol) };
  };
  const asRead = tryOut(check, instrument);
  if (total === 0 || (asRead.pauses >= 0.9 * total && asRead.closedShare() === 0)) return undefined;

  // Some feeds of gold have no daily break, and a file taken for gold may be a currency pair's.
  const trials = (market === 'metal' ? [instrument, 'eurusd'] : [instrument]).flatMap((symbol) =>
    readingsToTry(check).map((reading) => tryOut(reading, symbol)),
  );
  const best = trials.reduce((a, b) => (b.pauses > a.pauses ? b : a));
  const current = tryOut(check, best.symbol);
  const [gain, closedNow, closedThen] = [
    best.pauses - current.pauses,
    current.closedShare(),
    best.closedShare(),
  ];
  const clearsClosedHours = closedNow > 0 && closedThen <= closedNow / 4;
  const explainsManyPauses = gain >= 8 && gain >= 0.3 * best.pauses && closedThen <= closedNow;

  if (gain > 0 && (clearsClosedHours || explainsManyPauses)) {
    const isAsGood = (trial: Trial): boolean =>
      trial !== best && trial.symbol === best.symbol && trial.pauses >= 0.99 * best.pauses;
    return adviseOn(current, best, trials.filter(isAsGood), { total, timeframe });
  }
  if (total < 10 || Math.min(closedNow, tryOut(check, 'eurusd').closedShare()) < 0.003) return undefined;
  const share = `${(100 * closedNow).toFixed(1)}% of the candles fall in the market's closed hours`;
  return {
    message: `The clock may be wrong: read as ${zone}, ${share}, and no usual --time-zone cures that. ${SPOILS}`,
  };
}

/** The likeliest first: the end of an hour on one clock is its start on the next. */
function readingsToTry({ zone, stamps, timeframe, likelyEnds }: ClockCheck): Reading[] {
  const zones = [...new Set([zone, ...usualZones()])];
  const [named, offsets] = [true, false].map((isNamed) =>
    zones.filter((name) => (name === zone || /^[a-z]/i.test(name)) === isNamed),
  );
  const [usual, other] =
    stamps === 'end' || likelyEnds ? (['end', 'start'] as const) : (['start', 'end'] as const);
  const read = (names: string[], end: Reading['stamps']): Reading[] =>
    names.map((name) => ({ zone: name, stamps: end }));
  return [
    ...read(named.slice(0, 1), usual),
    ...read(zone === 'UTC' ? [] : [zone], other),
    ...read(named.slice(1), usual),
    ...read(zone === 'UTC' ? named : named.slice(1), other),
    ...read(offsets, usual),
    ...read(timeframeDuration(timeframe) < HOUR ? offsets : [], other),
  ];
}

/** Whether times that claim to be UTC keep market hours better when read off the clock of `zone`. */
export function fitsBetterIn(rows: Rows, check: ClockCheck): boolean {
  const { zone, timeframe, instrument } = check;
  if (!findWrongClock(rows, { ...check, zone: 'UTC' })?.suggestedTimeZone) return false;
  const evidence = new ClockEvidence(rows, 'UTC', timeframe);
  const pauses = (name: string): number =>
    Math.max(...[instrument, 'eurusd'].map((symbol) => evidence.fit(clockOf(name), symbol).pauses));
  return pauses(zone) > pauses('UTC');
}
