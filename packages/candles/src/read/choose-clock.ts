import { findClockFault, type ClockFinding, type Reading } from '../hours/find-clock.js';
import { HOUR } from '../time-units.js';
import { detectTimeframe, timeframeDuration } from '../timeframe.js';
import { roundedEnd } from './checks/end-stamps.js';
import type { CandleFile, ReadOptions } from './options.js';
import type { FileRows } from './read-rows.js';

type Said = Pick<CandleFile, 'foundTimeZone' | 'suggestedTimeZone' | 'suggestedStamps'>;

export interface ChosenClock extends Said {
  /** The zone to read the times in. */
  zone: string;
  /** Set if the user should be asked. */
  doubt?: string;
}

const SPOILS = 'The hour is a feature, so a wrong clock spoils a model.';
/** It takes this many pauses to doubt times that say they are UTC. */
const AGAINST_A_CLAIM = 3;
/** This many of the latest times show their spacing. */
const ENOUGH = 1000;

/**
 * Settles the zone of a file's times, and notes why. It is the one given; else the one that the pauses prove; else the
 * one that the file states; else UTC. `traded` are the file's own times of the candles that traded.
 */
export function chooseClock(
  { rows, zoned, namedZone, likelyEnds }: FileRows,
  traded: Float64Array,
  instrument: string | undefined,
  { timeZone: given, stamps }: ReadOptions,
): ChosenClock {
  const { notes } = rows.source;
  const timeframe = detectTimeframe(traded.subarray(-ENOUGH));
  const times =
    timeframe && stamps === 'end'
      ? traded.map((time) => roundedEnd(time, timeframeDuration(timeframe)))
      : traded;
  const search = { instrument, stamps: stamps ?? 'start', likelyEnds: likelyEnds && !stamps };
  const faultIn = (zone: string): ClockFinding | undefined =>
    timeframe && findClockFault(times, { ...search, timeframe, zone });
  const stated = zoned ? 'UTC' : namedZone;
  let zone = zoned ? 'UTC' : (given ?? stated ?? 'UTC');
  let fault = faultIn(zone);

  // A vendor that ignores daylight saving, or stamps ends, is an hour out too, so that does not disprove a claim of UTC.
  const claimStands = stated === 'UTC' && Math.abs(fault?.best.clock(times[times.length - 1]) ?? 0) <= HOUR;
  const mayChoose = !given && !claimStands;
  if (mayChoose && fault?.decisive && fault.best.stamps === search.stamps) {
    const { best, current, total } = fault;
    notes.push(
      `Read the times as ${best.zone}${gloss(best.zone)}${stated ? `, though the file says ${stated}` : ''}: the market's hours then explain ` +
        `${best.pauses} of ${total} pauses in the candles, against ${current.pauses} as ${zone}. ` +
        `Times are shown in UTC. To keep the file's own, give --time-zone UTC.`,
    );
    return { zone: best.zone, foundTimeZone: best.zone };
  }
  // Epochs and offsets stand, unless market hours prove that a broker's times were passed off as UTC.
  if (given && zoned && fault && fault.pausesIn(given) > fault.current.pauses) {
    notes.push(`The times claim to be UTC, but market hours bear out ${given}, so that was applied.`);
    fault = faultIn((zone = given));
  } else if (given && zoned)
    notes.push(`The times carry their own zone, so the time zone ${given} was not applied.`);
  else if (given && stated && stated !== given)
    notes.push(`Read the times as ${given}, though the header names ${stated}.`);
  else if (!given && !zoned)
    notes.push(
      stated
        ? `Read the times as ${stated}, which the header names.`
        : 'The times name no time zone and were read as UTC; give --time-zone if they are not.',
    );

  // One pause is too little to set against a zone that was named, and that explains others.
  if (fault && (given ?? stated) && isNearTie(fault.current.pauses, fault.best.pauses)) fault = undefined;
  if (!fault) {
    if (search.likelyEnds && timeframe !== 'd1')
      notes.push("Files of this shape usually bear each candle's end. If this one does, give --stamps end.");
    return { zone };
  }
  const warning = `${describeFault(fault, timeframe === 'h4')} ${SPOILS}`;
  notes.push(warning);
  const { best } = fault;
  const asks = mayChoose && best.zone !== zone && (!stated || best.pauses >= AGAINST_A_CLAIM);
  return {
    zone,
    ...(best.zone !== zone && { suggestedTimeZone: best.zone }),
    ...(best.stamps !== search.stamps && { suggestedStamps: best.stamps }),
    ...(asks && {
      doubt: `${warning} Give its clock with --time-zone, or --time-zone ${zone} to take the times as ${zone}.`,
    }),
  };
}

function isNearTie(current: number, best: number): boolean {
  return current > 0 && best - current <= Math.max(1, 0.01 * best);
}

function gloss(zone: string): string {
  return zone === 'broker' ? ' (New York plus seven hours)' : '';
}

function describeFault({ current, best, rivals, total }: ClockFinding, isCoarse: boolean): string {
  const flagsOf = ({ zone, stamps }: Reading): string =>
    [zone !== current.zone && `--time-zone ${zone}`, stamps !== current.stamps && `--stamps ${stamps}`]
      .filter(Boolean)
      .join(' ') || current.zone;
  const finding =
    best.stamps === current.stamps
      ? 'The clock looks wrong'
      : `The candles seem to be stamped with their ${best.stamps}`;
  const seen = `the market's hours explain ${current.pauses} of ${total} pauses in the candles`;
  const others = rivals.map(flagsOf).join(', or ');
  const proof = isCoarse ? 'an h1 export' : 'a longer history';
  const doubt = others && ` This file cannot tell that from ${others}; your platform or ${proof} may.`;
  return `${finding}: read as ${current.zone}, ${seen}, but ${best.pauses} with ${flagsOf(best)}${best.zone === current.zone ? '' : gloss(best.zone)}.${doubt}`;
}
