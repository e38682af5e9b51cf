import { eventsPath, readEvents, updateEvents, type FeedOptions } from '@golddigger/calendar';
import { HOUR } from '@golddigger/candles';
import type { Listener, Run } from '../run/listener.js';

/** ForexFactory shuts out those who ask often. */
const RETRY_MS = 6 * HOUR;

/**
 * Keeps `events.csv` in `dataDir` current: when it lacks the present week, that is fetched from ForexFactory in the
 * background. The run takes the file up at its next candle.
 */
export function calendarListener({
  dataDir,
  baseUrl,
}: { dataDir: string } & Pick<FeedOptions, 'baseUrl'>): Listener {
  const path = eventsPath(dataDir);
  const stop = new AbortController();
  let working: Promise<void> | undefined;
  let nextLook = -Infinity;

  async function refresh({ clock, reporter }: Run): Promise<void> {
    const now = clock.now();
    const { confirmed = [] } = await readEvents(path).catch(() => ({ confirmed: [] }));
    const listed = confirmed.find(({ from, to }) => from <= now && now < to);
    if (listed) return void (nextLook = listed.to);
    try {
      const week = await updateEvents(path, { baseUrl, signal: stop.signal });
      for (const note of week.notes) reporter.warn(`events: ${note}`);
      if (week.to <= now)
        reporter.note('The calendar feed still lists last week. It is asked again in six hours.');
    } catch (error) {
      if (!stop.signal.aborted) reporter.warn(`${(error as Error).message} It is asked again in six hours.`);
    }
  }

  function look(run: Run): void {
    if (working || run.clock.now() < nextLook || run.source.kind === 'replay') return;
    nextLook = run.clock.now() + RETRY_MS;
    working = refresh(run).finally(() => (working = undefined));
  }

  return {
    start: look,
    idle: look,
    end: () => working,
    close: () => (stop.abort(), working),
  };
}
