import { join } from 'node:path';
import { DAY, SECOND, timeframeDuration, WEEK } from '@golddigger/candles';
import { withEarlier, type ScoreListener } from '../listeners/score.js';
import type { ForecastEvent, Listener, Run, RunBasics } from '../run/listener.js';
import { ALERT_KINDS, iso, type Alert, type AlertKind, type News } from './alert.js';
import { destinationOf } from './destination.js';
import { FeedWatch } from './feed-watch.js';
import { AlertMemory } from './memory.js';
import { Outbox } from './outbox.js';
import { releaseNews } from './releases.js';
import { TouchWatch, type WatchedPrices } from './touches.js';

export interface AlertOptions extends WatchedPrices {
  /** Telegram's, Discord's, Slack's or ntfy's, or any other for a POST of JSON. It is a secret. */
  address?: string;
  /** Is given each alert too. */
  onAlert?(alert: Alert): void;
  /** Default: all. */
  kinds?: readonly AlertKind[];
  /** For alerts of the kind `score`. It must come before this among the listeners. */
  scores?: ScoreListener;
  /** The folder of the file that keeps a restart from repeating an alert. Without it, nothing is stored. */
  dataDir?: string;
}

/** How long the last alerts get to go out, when a run ends and when it is stopped. */
const PATIENCE_MS = { ended: 20 * SECOND, stopped: SECOND };

/**
 * Calls the trader when it matters. Alerts are raised only when the run has caught up and is about to wait, and are
 * sent in the background, so they never delay a forecast. A replay raises none.
 */
export function alertListener(options: AlertOptions): Listener {
  const destination = options.address === undefined ? undefined : destinationOf(options.address);
  let memory: AlertMemory | undefined;
  let alerts: Alerts | undefined;
  let patienceMs = PATIENCE_MS.stopped;

  async function open(run: RunBasics): Promise<Alerts> {
    const { dataDir } = options;
    if (!memory) {
      const path = dataDir && join(dataDir, `${run.instrument}-${run.timeframe}-alerts.json`);
      await (memory = new AlertMemory(path, run.reporter)).load();
    }
    return new Alerts(options, run, memory, destination && new Outbox(destination, memory, run));
  }

  return {
    async waiting(since, run) {
      const early = await open(run);
      const now = run.clock.now();
      early.feed.notice('failure', since);
      early.raise(early.feed.news(now, run), now);
      await early.close(PATIENCE_MS.ended);
    },
    async start(run) {
      if (run.source.kind !== 'replay') alerts = await open(run);
      else if (destination) run.reporter.note('A replay sends no alerts.');
    },
    forecast: (event) => alerts?.hear(event),
    notice: ({ kind }, { clock }) => alerts?.feed.notice(kind, clock.now()),
    refit({ text, isDone }, { clock }) {
      const now = clock.now();
      // A refit that fails is tried again each day, and told of each week.
      const id = isDone ? `model ${iso(now)}` : 'model not refitted';
      alerts?.raise([{ kind: 'model', id, text, expires: now + DAY, details: { refitted: isDone } }], now);
    },
    idle: (run) => alerts?.look(run),
    end(run) {
      alerts?.look(run);
      patienceMs = PATIENCE_MS.ended;
    },
    close: () => alerts?.close(patienceMs),
  };
}

class Alerts {
  readonly feed: FeedWatch;
  private latest: ForecastEvent | undefined;
  private readonly touches: TouchWatch;
  private isScoreNew = false;

  constructor(
    private readonly options: AlertOptions,
    private readonly run: RunBasics,
    private readonly memory: AlertMemory,
    private readonly outbox: Outbox | undefined,
  ) {
    this.feed = new FeedWatch(memory.state);
    this.touches = new TouchWatch(options, memory.state, run.clock.now() - timeframeDuration(run.timeframe));
  }

  hear(event: ForecastEvent): void {
    this.latest = { ...event, earlier: undefined };
    this.isScoreNew = true;
    this.feed.candleCame(this.run.clock.now());
    this.touches.check(withEarlier(event), event.spread);
  }

  look(run: Run): void {
    const [now, latest] = [run.clock.now(), this.latest];
    const shortfall = this.isScoreNew ? this.options.scores?.shortfall() : undefined;
    this.isScoreNew = false;
    this.raise(
      [
        ...releaseNews(now, run, latest, (id) => this.isWanted({ kind: 'release', id }, now)),
        ...this.touches.news(now, run),
        ...(run.source.kind === 'live' ? this.feed.news(now, run, latest) : []),
        ...(shortfall ? [{ kind: 'score' as const, id: 'score', text: shortfall, expires: now + DAY }] : []),
      ],
      now,
    );
  }

  /** An id that has been raised is not raised again for a week. */
  raise(news: News[], now: number): void {
    const { state } = this.memory;
    const { instrument, timeframe, source } = this.run;
    const synthetic = Boolean(source.synthetic || this.latest?.forecast.synthetic);
    const subject = `${instrument.toUpperCase()} ${timeframe}${synthetic ? ' [synthetic]' : ''}`;
    for (const { kind, id, text, expires, details } of news.filter((item) => this.isWanted(item, now))) {
      const standing = Object.entries(state.raised).filter(([, until]) => until > now);
      state.raised = { ...Object.fromEntries(standing), [id]: now + WEEK };
      const alert = {
        ...{ kind, text: `${subject}: ${text}`, id, time: iso(now), expires: iso(expires) },
        ...{ instrument, timeframe, synthetic, ...details },
      };
      if (this.outbox) state.pending.push(alert);
      this.options.onAlert?.(alert);
    }
    void this.memory.save();
    this.outbox?.wake();
  }

  async close(patienceMs: number): Promise<void> {
    await this.outbox?.close(patienceMs);
    await this.memory.save();
  }

  private isWanted({ kind, id }: Pick<News, 'kind' | 'id'>, now: number): boolean {
    return (this.options.kinds ?? ALERT_KINDS).includes(kind) && !(this.memory.state.raised[id] > now);
  }
}
