// What the server sends to the page. The page imports this file too, so it imports nothing that needs Node.
import type { Outlook, Reach } from '@golddigger/forecast/range';

/** The longest that the server stays silent. The page takes three times this for a lost connection. */
export const HEARTBEAT_MS = 4000;

/**
 * Times are real moments in epoch milliseconds, even where a file's own clock was read as UTC. Every list of three
 * is for the 50, 80 and 95% levels.
 */
export interface PageMessage {
  /** Changes with the page's own code. */
  build: string;
  status: Status;
  /** Sent at first, and with each forecast. */
  view?: View;
  /** The latest few that are still news. Absent if the run raises none. */
  alerts?: PageAlert[];
}

/** The page offers it as a notification of the browser's. */
export interface PageAlert {
  /** Each is shown once. */
  id: string;
  kind: string;
  text: string;
  /** It is no longer news from this time on. */
  expires: number;
}

/** Long work, such as the first download. */
export interface PageProgress {
  task: string;
  /** From 0 to 1. */
  fraction: number;
}

export interface Status {
  kind: 'live' | 'replay' | 'file';
  source: string;
  synthetic: boolean;
  /** In a replay, the close of the latest candle. */
  now: number;
  /** There is no forecast yet. */
  waiting: boolean;
  progress?: PageProgress;
  ended: boolean;
  failing: boolean;
  stale: boolean;
  /** When the next candle closes, and whether it is overdue. */
  nextClose?: number;
  late: boolean;
  closedUntil?: number;
}

export interface View {
  instrument: string;
  timeframe: string;
  /** Of one candle. */
  duration: number;
  spread: number;
  decimals: number;
  candles: [time: number, open: number, high: number, low: number, close: number][];
  /** The starts of the candles to come, past the deadline. */
  coming: number[];
  latest: Latest;
  /** The levels until any deadline, and the buttons that choose one. Or else why the model has only its own. */
  outlook?: Outlook;
  choices: Choice[];
  whyOneDeadline?: string;
  /** The trade that the predictor was asked about. */
  asked?: { stop: number; target: number };
  /** Their places among the candles and those to come. */
  weekends: number[];
  /** The forecasts on the chart, the latest included. */
  boxes: Box[];
  releases: ShownRelease[];
  /** Whether the calendar covers the horizon and the week ahead. */
  releasesKnown: boolean;
  record: { sentence: string; details?: string };
  score: ShownScore;
  warnings: string[];
}

export interface Choice {
  /** As `--until` names it. */
  key: string;
  label: string;
  time: number;
}

export interface Latest {
  timestamp: number;
  close: number;
  exitBy: number;
  signal: string;
  caution?: string;
  /** Absent if the model has no levels. */
  reach?: Reach;
}

export interface Box {
  /** Its candle's place in `candles`, and how many candles it looks ahead. */
  index: number;
  length: number;
  up: number[];
  down: number[];
  /** How many of the three levels were passed on each side, once it is scored. */
  passed?: { up: number; down: number };
}

export interface ShownRelease {
  time: number;
  name: string;
  /** Its place among the candles and those to come, if it is on the chart. */
  at?: number;
}

export interface ShownScore {
  /** How many forecasts are scored, and the first of their candles. */
  count: number;
  since?: number;
  unscored: number;
  levels: { promised: number; held: number; low: number; high: number; short: boolean }[];
  /** The same for the forecasts that spanned releases, and weekends. */
  groups: { name: string; count: number; held: number[]; short: boolean[] }[];
}
