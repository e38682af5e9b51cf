import { createHash } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { refuseMisspelt } from '@golddigger/candles';
import { forecastToJSON, type ForecastJSON } from '@golddigger/forecast';
import { EventStream, eventText } from './event-stream.js';
import { PAGE_HTML, PAGE_SCRIPT, PAGE_STYLE } from './generated/page.js';
import {
  HEARTBEAT_MS,
  type PageAlert,
  type PageMessage,
  type PageProgress,
  type View,
} from './page-state.js';
import { listen, LOOPBACK } from './server.js';
import { statusOf } from './status.js';
import type { FeedState, PageUpdate, Source } from './update.js';
import { viewOf } from './view.js';

const CHARTED_CANDLES = 360;
/** How many forecasts a reader can miss, and still be sent them when it returns. */
const RESENT = 100;
const KEPT_ALERTS = 10;
/** Forecasts that come closer together than this are drawn as one. */
const DRAW_AFTER_MS = 40;

export interface LivePageOptions {
  /** Default 0: any free one. */
  port?: number;
  source: Source;
  /** True if `alert` will be called, so that the page offers notifications. */
  alerts?: boolean;
  /** Default: the system's. */
  clock?: { now(): number };
}

export interface LivePage {
  readonly url: string;
  /** Takes each forecast, in order. It returns at once, whatever the browsers do. */
  show(update: PageUpdate): void;
  /** Says how the feed is doing. An overdue candle the page sees for itself. */
  feed(state: FeedState): void;
  /** Offers it as a notification of the browser's. */
  alert(alert: PageAlert): void;
  /** Shows long work. Undefined when that is over. */
  progress(progress: PageProgress | undefined): void;
  close(): Promise<void>;
}

/** Serves the page, `/api/latest` and `/api/events` on the loopback address. */
export function serveLivePage({ port, source, clock }: LivePageOptions): Promise<LivePage>;
export async function serveLivePage(options: LivePageOptions): Promise<LivePage> {
  refuseMisspelt(options, ['port', 'source', 'alerts', 'clock']);
  const { port = 0, source, clock = Date } = options;
  const build = createHash('sha256')
    .update(PAGE_HTML)
    .update(PAGE_SCRIPT)
    .update(PAGE_STYLE)
    .digest('hex')
    .slice(0, 12);
  const [scripts, pages] = [new EventStream(), new EventStream()];
  let sent: ForecastJSON[] = [];
  let update: PageUpdate | undefined;
  let view: View | undefined;
  let feed: FeedState = 'working';
  let alerts: PageAlert[] | undefined = options.alerts ? [] : undefined;
  let progress: PageProgress | undefined;
  let drawing: NodeJS.Timeout | undefined;

  const forecastEvent = (json: ForecastJSON): string => eventText(json, json.timestamp);
  const pageEvent = (withView: boolean): string => {
    const message: PageMessage = {
      build,
      status: { ...statusOf(source, feed, update, clock.now()), progress },
      alerts: alerts?.filter(({ expires }) => expires > clock.now()),
    };
    if (withView && update) message.view = view ??= viewOf(update);
    return eventText(message);
  };
  const drawSoon = (): void => {
    drawing ??= setTimeout(() => {
      drawing = undefined;
      if (pages.isRead) pages.send(pageEvent(true));
    }, DRAW_AFTER_MS);
  };

  const server = await listen(port, {
    latest: () => sent.at(-1),
    streams: {
      '/api/events': (response, lastId) => {
        const missed = sent.filter(({ timestamp }) => lastId && timestamp > lastId);
        scripts.admit(response, missed.map(forecastEvent).join(''));
      },
      '/page-events': (response) => pages.admit(response, pageEvent(true)),
    },
  });
  const heartbeat = setInterval(() => {
    scripts.send(':\n\n');
    if (pages.isRead) pages.send(pageEvent(drawing !== undefined));
  }, HEARTBEAT_MS);

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    show(next) {
      const json = next.json ?? forecastToJSON(next.forecast);
      const fresh = next.candles.slice(-CHARTED_CANDLES);
      const kept = update?.candles.between(-Infinity, fresh.timestamp[0]);
      update = { ...next, candles: (kept?.merge(fresh) ?? fresh).slice(-CHARTED_CANDLES) };
      [view, feed, sent] = [undefined, 'working', [...sent.slice(1 - RESENT), json]];
      scripts.send(forecastEvent(json));
      drawSoon();
    },
    feed(state) {
      feed = state;
      drawSoon();
    },
    alert({ id, kind, text, expires }) {
      alerts = [...(alerts ?? []).slice(1 - KEPT_ALERTS), { id, kind, text, expires }];
      pages.send(pageEvent(drawing !== undefined));
    },
    progress(next) {
      const shown = (work?: PageProgress): string =>
        `${work?.task} ${Math.floor(100 * (work?.fraction ?? 0))}`;
      const isNew = shown(next) !== shown(progress);
      progress = next;
      if (isNew) pages.send(pageEvent(drawing !== undefined));
    },
    async close() {
      clearInterval(heartbeat);
      clearTimeout(drawing);
      const closed = new Promise((resolve) => server.close(resolve));
      // Lets the last forecast out.
      await new Promise((resolve) => setImmediate(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
