import { IANAZone } from 'luxon';
import { NEW_YORK, printable, releaseOf } from '../release.js';
import type { Entries, Entry } from './entry.js';

/** Besides payrolls and CPI, the few of the BLS's many reports that traders' calendars mark as high in impact. */
const BLS_MOVERS = /^(?:Producer Price Index|Job Openings and Labor Turnover Survey|Employment Cost Index)$/;

/** An iCalendar file: the BLS's, or anyone's. */
export async function icalendarEntries(text: string): Promise<Entries> {
  const { default: ICAL } = await import('ical.js');
  let calendar;
  try {
    calendar = ICAL.Component.fromString(text);
  } catch (cause) {
    throw new Error(`this iCalendar file is cut short or damaged (${printable((cause as Error).message)})`, {
      cause,
    });
  }
  const isBls = String(calendar.getFirstPropertyValue('prodid')).includes('Bureau of Labor Statistics');
  const notes: string[] = [];
  const entries = calendar.getAllSubcomponents('vevent').flatMap((event, index): Entry | [] => {
    const where = `event ${index + 1}`;
    const name = String(event.getFirstPropertyValue('summary') ?? '').trim();
    const cancelled = event.getFirstPropertyValue('status') === 'CANCELLED';
    if (releaseOf(0, name).kind === 'other' && (cancelled || (isBls && !BLS_MOVERS.test(name)))) return [];
    if (event.hasProperty('rrule'))
      notes.push(`${printable(name)} repeats, and only its first time is taken.`);

    const property = event.getFirstProperty('dtstart');
    const start = property?.getFirstValue();
    if (!property || !(start instanceof ICAL.Time)) return cancelled ? [] : { where, name, time: '' };
    if (start.isDate) return { where, name, cancelled, time: `${start} all day` };
    // A zone that the file defines is followed as defined. Any other is only a name.
    if (start.zone !== ICAL.Timezone.localTimezone)
      return { where, name, cancelled, time: start.toJSDate().toISOString() };
    const named = property.getFirstParameter('tzid');
    const zone = /eastern/i.test(named) && /^(?:us|eastern)/i.test(named) ? NEW_YORK : named;
    if (zone && !IANAZone.isValidZone(zone))
      throw new Error(`${where} is in the time zone "${printable(zone)}", which the file does not define`);
    return { where, name, cancelled, time: start.toString(), zone };
  });
  return { entries, layout: 'other', notes };
}
