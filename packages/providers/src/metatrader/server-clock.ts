import { DAY, MINUTE, timeZoneOffset } from '@golddigger/candles';
import type { TerminalStatus } from './status.js';

/** Clocks with a summer time that servers keep, the commonest first. `broker` is New York's plus seven hours. */
const CHANGING_ZONES = ['broker', 'Europe/Athens', 'Europe/Berlin', 'Europe/London', 'America/New_York'];

/** As in `+02:00`. */
export function offsetText(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/** A terminal learns of a change of clocks only from the first quote after it, so the offset at its last counts too. */
export function fitsZone({ heartbeat, offset, quote }: TerminalStatus, zone: string): boolean {
  const times = [heartbeat, Math.max(quote - offset, heartbeat - 4 * DAY)];
  return times.some((time) => Math.abs(timeZoneOffset(zone, time) - offset) < MINUTE);
}

/** A terminal tells only its server's present offset. Most keep `broker` time; for others, that offset must do. */
export function guessZone(status: TerminalStatus): string {
  return fitsZone(status, 'broker') ? 'broker' : offsetText(status.offset);
}

/** A clock that fits all that a server has shown. None does if it is this machine's clock that went wrong. */
export function guessZoneAgain(seen: readonly TerminalStatus[]): string | undefined {
  return [...CHANGING_ZONES, offsetText(seen[0].offset)].find((zone) =>
    seen.every((status) => fitsZone(status, zone)),
  );
}

export function describeMisfit({ heartbeat, offset, server }: TerminalStatus, zone: string): string {
  const expected = offsetText(timeZoneOffset(zone, heartbeat));
  return (
    `The clock of the MetaTrader server ${server} is at UTC${offsetText(offset)}, but the time zone ${zone} is at ` +
    `UTC${expected}. Give the server's with --time-zone, and check this machine's clock.`
  );
}
