import { DAY, MINUTE, timeZoneOffset } from '@golddigger/candles';
import type { TerminalStatus } from './status.js';

/** As in `+02:00`. */
export function offsetText(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/** A terminal learns of a change of clocks only from the first quote after it, so the offset at its last counts too. */
export function fitsZone({ heartbeat, offset, quote }: TerminalStatus, zone: string): boolean {
  const times = [heartbeat, Math.max(quote - offset, heartbeat - 4 * DAY)];
  return times.some((time) => Math.abs(timeZoneOffset(zone, time) - offset) < MINUTE);
}

/** Most servers keep New York's time plus seven hours. For others, only the present offset is known. */
export function guessZone(status: TerminalStatus): string {
  return fitsZone(status, 'broker') ? 'broker' : offsetText(status.offset);
}

export function describeMisfit({ heartbeat, offset, server }: TerminalStatus, zone: string): string {
  const expected = offsetText(timeZoneOffset(zone, heartbeat));
  return (
    `The clock of the MetaTrader server ${server} is at UTC${offsetText(offset)}, but the time zone ${zone} is at ` +
    `UTC${expected}. Give the server's with --time-zone, and check this machine's clock.`
  );
}
