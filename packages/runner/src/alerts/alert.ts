export const ALERT_KINDS = ['release', 'touch', 'feed', 'score', 'model'] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

/** What a trader is called for. An address that is no known service's gets it as JSON. */
export interface Alert {
  kind: AlertKind | 'test';
  /** Plain text. It may hold names from a calendar, which anyone can have written. */
  text: string;
  /** The same news always has the same id. */
  id: string;
  /** When it was raised, and when it is no longer news, as ISO times. */
  time: string;
  expires: string;
  /** Each kind adds its own figures, such as `price` or `range`. */
  [detail: string]: unknown;
}

/** An alert as a rule finds it. `expires` is in epoch milliseconds. */
export interface News {
  kind: AlertKind;
  id: string;
  text: string;
  expires: number;
  details?: object;
}

export const iso = (time: number): string => new Date(time).toISOString();
