import type { Status, View } from '../src/page-state.js';
import { momentOf, spanOf } from './times.js';

export interface Condition {
  label: string;
  /** A colour of the theme. */
  tone: 'good' | 'mixed' | 'bad' | 'hold' | 'muted';
  meaning?: string;
}

export interface Situation {
  status?: Status;
  view?: View;
  /** When the predictor was last heard, if the connection is lost. */
  lostAt?: number;
  /** The one that the trader has chosen. */
  deadline?: number;
  /** The predictor's time. */
  now: number;
}

/** A far deadline does not keep a forecast fresh: by the end of the model's own horizon, the price has moved on. */
function expiryOf({ view, deadline = Infinity }: Situation): number {
  return Math.min(view?.latest.exitBy ?? Infinity, deadline);
}

export function isStale(situation: Situation): boolean {
  const { status, view, now } = situation;
  return Boolean(status && view && status.kind !== 'replay' && (status.stale || now >= expiryOf(situation)));
}

/** All that holds, the gravest first. */
export function conditionsOf(situation: Situation): Condition[] {
  const { status, view, lostAt } = situation;
  const found: Condition[] = [];
  const add = (label: string, tone: Condition['tone'], meaning?: string): unknown =>
    found.push({ label, tone, meaning });

  if (lostAt !== undefined)
    add(
      'Connection lost',
      'bad',
      `The predictor has not answered since ${momentOf(lostAt)}. The page reconnects by itself.`,
    );
  if (view && isStale(situation))
    add(
      'Forecast stale',
      'bad',
      `These levels expired on ${momentOf(expiryOf(situation))}. Do not trade on them.`,
    );
  if (!status) return found.length > 0 ? found : [{ label: 'Connecting', tone: 'muted' }];
  if (lostAt === undefined) found.push(...feedConditions(status, situation.now));
  if (status.kind === 'replay') {
    const label = status.ended ? 'Replay ended' : 'Replay';
    add(label, 'hold', 'These forecasts are history, not trades to take now.');
  }
  if (status.kind === 'file')
    add('Not live', 'hold', 'The file was read once. With --follow, the page keeps up with it.');
  if (status.kind === 'live' && found.length === 0) add('Live', 'good');
  if (status.progress && !status.waiting) add('Refitting', 'muted');
  if (status.synthetic)
    add('Synthetic', 'mixed', 'Made-up candles are behind this. It says nothing of a real market.');
  return found;
}

function feedConditions(
  { waiting, progress, failing, late, nextClose = Infinity, closedUntil }: Status,
  now: number,
): Condition[] {
  const found: Condition[] = [];
  if (late || failing) {
    const meaning = [
      now > nextClose &&
        `The candle that closed ${spanOf(now - nextClose)} ago has not come, so the price may have moved.`,
      (failing || now <= nextClose) &&
        `The feed is ${failing ? 'failing' : 'silent'}. The predictor's terminal says more.`,
    ];
    found.push({ label: 'Feed late', tone: 'mixed', meaning: meaning.filter(Boolean).join(' ') });
  }
  const task = progress && `${progress.task}: ${Math.floor(100 * progress.fraction)}%.`;
  if (waiting && task) found.push({ label: 'Getting ready', tone: 'hold', meaning: task });
  else if (waiting)
    found.push({ label: 'Waiting', tone: 'muted', meaning: 'The predictor has made no forecast yet.' });
  if (closedUntil !== undefined) {
    const meaning = `It opens on ${momentOf(closedUntil)}, in ${spanOf(closedUntil - now)}. A gap can jump past a stop.`;
    found.push({ label: 'Market closed', tone: 'muted', meaning });
  }
  return found;
}
