import { eventsPath, updateEvents } from '@golddigger/calendar';
import { prepareOutput, UsageError, type Session } from '@golddigger/cli';
import type { Command } from 'commander';
import type { Flags } from './flags.js';
import { counted, showTime } from './words.js';

export interface EventFlags {
  events?: boolean;
  eventsBaseUrl?: string;
}

export const eventExamples = [
  ['--events --catch-up', "Also this week's scheduled releases, into Data/events.csv"],
] as const;

export function declareEventFlags(command: Command): void {
  command
    .optionsGroup('Scheduled releases:')
    .option('--events', "merge ForexFactory's week of releases into events.csv; alone, it fetches no candles")
    .option('--events-base-url <url>', 'ask here in place of https://nfs.faireconomy.media');
}

/** Whether there is anything to do besides the events. Refuses flags that make no sense together. */
export function wantsCandles(flags: Flags & EventFlags): boolean {
  if (flags.eventsBaseUrl !== undefined && !flags.events)
    throw new UsageError('--events-base-url goes with --events.');
  if (flags.events && flags.check) throw new UsageError('--check writes nothing. Run --events by itself.');
  const { date, from, catchUp, timeframes, provider } = flags;
  return !flags.events || [date, from, catchUp, timeframes, provider, flags.import].some(Boolean);
}

export async function patchEvents(flags: Flags & EventFlags, session: Session): Promise<void> {
  const { dataDir, dryRun, eventsBaseUrl: baseUrl } = flags;
  const file = eventsPath(dataDir);
  if (!dryRun) prepareOutput(file);
  const week = await updateEvents(file, { baseUrl, dryRun, signal: session.signal }).catch((cause) => {
    throw cause instanceof RangeError ? new UsageError(cause.message, { cause }) : cause;
  });
  for (const note of week.notes) session.warn(`events: ${note}`);
  if (week.to < Date.now())
    session.warn(
      `events: the feed still lists the week that ended ${showTime(week.to)} UTC. Ask again later.`,
    );

  const [fetched, added, removed] = [week.releases, week.added, week.removed].map(({ length }) => length);
  const [from, to] = [week.from, week.to].map((time) => new Date(time).toISOString());
  session.result(
    { file, from, to, fetched, added, removed },
    `events: ${counted(fetched, 'release')} in the week of ${from.slice(0, 10)}, ${added} added, ${removed} removed; ` +
      `${file} ${dryRun ? 'is left as it was (dry run)' : 'has them'}`,
  );
}
