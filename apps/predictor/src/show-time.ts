const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** `Fri 2026-03-06 21:45 UTC (Sat 06:45 local)`. The bracket is left out where local time is UTC. */
export function showTime(time: number): string {
  const utc = new Date(time);
  const local = new Date(time - utc.getTimezoneOffset() * 60_000);
  const text = `${WEEKDAYS[utc.getUTCDay()]} ${utc.toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  if (local.getTime() === time) return text;
  const day = local.getUTCDay() === utc.getUTCDay() ? '' : `${WEEKDAYS[local.getUTCDay()]} `;
  return `${text} (${day}${local.toISOString().slice(11, 16)} local)`;
}
