import { refuseClashes, UsageError, type Session } from '@golddigger/cli';
import type { LivePage } from '@golddigger/live';
import {
  alertListener,
  calendarListener,
  chartListener,
  logListener,
  pageListener,
  scoreListener,
  type Alert,
  type Listener,
} from '@golddigger/runner';
import type { Flags } from './flags.js';
import { terminalListener } from './terminal.js';

/** All that hear the run, in their order. */
export function listenersOf(flags: Flags, session: Session, page?: LivePage): Listener[] {
  const { log, alert, alertKinds: kinds, prices, stop, target, dataDir } = flags;
  const scores = scoreListener({ log });
  const onAlert = ({ id, time, kind, text, expires }: Alert): void =>
    page?.alert({ id: `${id} ${time}`, kind, text, expires: Date.parse(expires) });
  const sending = alert ? { address: alert, dataDir } : {};
  const listeners: (Listener | false | undefined | '')[] = [
    !flags.auto && answerable(),
    log !== undefined && { start: ({ inputs }) => refuseClashes({ inputs, outputs: [log] }) },
    log !== undefined && logListener(log),
    chartListener(),
    terminalListener(session),
    (log !== undefined || page || alert) && scores,
    page && pageListener(page, scores),
    (alert || page) && alertListener({ ...sending, kinds, prices, stop, target, scores, onAlert }),
    flags.fetchEvents && calendarListener({ dataDir, baseUrl: flags.eventsBaseUrl }),
  ];
  return listeners.filter((listener) => typeof listener === 'object');
}

/** A deadline that cannot be answered at the start is a mistake. One that passes later is only reported. */
function answerable(): Listener {
  let isFirst = true;
  return {
    forecast({ until = [] }) {
      const refused = isFirst && until.find(({ problem }) => problem !== undefined);
      if (refused) throw new UsageError(`--until ${refused.asked}: ${refused.problem}`);
      isFirst = false;
    },
  };
}
