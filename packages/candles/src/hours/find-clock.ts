// Which clock a file keeps is told by its pauses: read on the right one, they are the market's break and weekend.
import { clockOf, type Clock } from '../clock.js';
import { HOUR } from '../time-units.js';
import { timeframeDuration, type Timeframe } from '../timeframe.js';
import {
  ClockEvidence,
  COMMON_ZONES,
  regularHours,
  shareHours,
  USUAL_ZONES,
  type Fit,
  type Hours,
} from './clock-fit.js';
import { marketOf } from './market.js';

/** One way to read a file's times. */
export interface Reading {
  zone: string;
  stamps: 'start' | 'end';
}

export interface ClockSearch extends Reading {
  timeframe: Timeframe;
  /** Unset if it is not known, when gold's hours are tried first. */
  instrument?: string;
  /** Whether the file has the shape of a platform that stamps candles with their end. */
  likelyEnds?: boolean;
}

export interface Trial extends Reading, Fit {
  clock: Clock;
  hours: Hours;
}

/** The evidence against the way that a file was going to be read. */
export interface ClockFinding {
  /** How many pauses the candles have. */
  total: number;
  current: Trial;
  best: Trial;
  /** Readings that the file cannot tell from the best: two that give other times, and one by the other end. */
  rivals: Trial[];
  /** Whether the best reading leaves no room for doubt. */
  decisive: boolean;
  /** How many pauses another zone explains. */
  pausesIn(zone: string): number;
}

/** Holidays and outages leave some pauses unexplained, and brokers have a few candles in closed hours. */
const DECISIVE = { pauses: 3, share: 0.6, closedShare: 0.005 };
/** A reading that explains this many more pauses is better, even if no candle fell in closed hours without it. */
const MANY = { pauses: 8, share: 0.3 };

/** Undefined unless another reading fits better. `times` rise, are the file's own, and omit filler. */
export function findClockFault(times: Readonly<Float64Array>, search: ClockSearch): ClockFinding | undefined {
  const { timeframe, instrument } = search;
  const market = marketOf(instrument ?? 'xauusd');
  if (timeframe === 'd1' || market === 'crypto') return undefined;
  const evidence = new ClockEvidence(times, timeframe);
  const total = evidence.pauses.length;
  const tryOut = ({ zone, stamps }: Reading, hours: Hours): Trial => {
    const [own, shift] = [clockOf(zone), stamps === 'end' ? timeframeDuration(timeframe) : 0];
    const clock: Clock = (time) => own(time) + shift;
    return { zone, stamps, clock, hours, ...evidence.fit(clock, hours) };
  };
  // Some feeds of gold have no daily break, and a file taken for gold may be a currency pair's, or a share's.
  const [metal, currency] = ['xauusd', 'eurusd'].map((symbol) => regularHours(symbol, timeframe));
  const spot = { metal: [metal, currency], currency: [currency], other: [] }[market];
  const shares = (market === 'other' || !instrument) && timeframe !== 'h4' ? shareHours(timeframe) : [];
  const fits = ({ pauses, closedShare }: Fit): boolean => pauses >= 0.9 * total && closedShare() === 0;
  if (total === 0 || [...spot, ...shares].some((hours) => fits(tryOut(search, hours)))) return undefined;

  // Other exchanges have sessions as long as New York's, so it is sought on few clocks, and must explain most pauses.
  // Seven hourly candles a day could be any office's.
  const shareZones = timeframe === 'h1' ? ['UTC', 'broker', 'America/New_York'] : COMMON_ZONES;
  const trials = readingsToTry(search).flatMap((reading) => [
    ...spot.map((hours) => tryOut(reading, hours)),
    ...(shareZones.includes(reading.zone) ? shares : [])
      .map((hours) => tryOut(reading, hours))
      .filter(({ pauses }) => pauses >= DECISIVE.share * total),
  ]);
  if (trials.length === 0) return undefined;
  const best = trials.reduce((a, b) => (b.pauses > a.pauses ? b : a));
  const current = tryOut(search, best.hours);
  const pausesIn = (zone: string): number => tryOut({ ...search, zone }, best.hours).pauses;
  const gain = best.pauses - current.pauses;
  const [closedNow, closedThen] = [current.closedShare(), best.closedShare()];
  const clearsClosedHours = closedNow > 0 && closedThen <= closedNow / 4;
  const explainsMany = gain >= Math.max(MANY.pauses, MANY.share * best.pauses) && closedThen <= closedNow;
  if (gain <= 0 || !(clearsClosedHours || explainsMany)) return undefined;

  // One pause fewer, which an outage can cause, does not rule out a likelier reading.
  const isAsGood = (trial: Trial, rank: number): boolean =>
    trial.hours === best.hours && trial.pauses >= best.pauses - Number(rank < trials.indexOf(best));
  const equals = trials.filter(
    (trial, rank) => isAsGood(trial, rank) && trial.pauses > 0 && trial.zone !== best.zone,
  );
  const differing = equals.filter(({ clock }) => !evidence.agree(clock, best.clock));
  const otherEnd = equals.filter(({ stamps }) => stamps !== best.stamps).slice(0, 1);
  const rivals = [...new Set([...differing.slice(0, 2), ...otherEnd])];
  const decisive =
    differing.length === 0 &&
    best.pauses >= Math.max(DECISIVE.pauses, DECISIVE.share * total) &&
    closedThen <= DECISIVE.closedShare &&
    // A vendor may have changed its clock of late.
    trials.every(({ latest }) => latest.filter((fit, i) => fit && !best.latest[i]).length < 2);
  return { total, current, best, rivals, decisive, pausesIn };
}

/** The likeliest first: the end of an hour on one clock is its start on the next. */
function readingsToTry({ zone, stamps, timeframe, likelyEnds }: ClockSearch): Reading[] {
  const zones = [...new Set([zone, ...USUAL_ZONES])];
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
