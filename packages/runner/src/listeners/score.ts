import { DAY, type CandleSeries } from '@golddigger/candles';
import {
  appendOutcomes,
  describeShortfall,
  loggedInTrueUtc,
  readLoggedForecasts,
  readOutcomes,
  RunningScore,
  type ScoreSubject,
} from '@golddigger/forecast';
import type { Reporter } from '../run/context.js';
import type { ForecastEvent, Listener, Run } from '../run/listener.js';

export interface ScoreListener extends Listener {
  /** From the first forecast on. */
  readonly score: RunningScore | undefined;
}

/**
 * Keeps the running score, and warns when the levels fall short: at most daily, or at the end of a replay. With a
 * `log` it starts from the forecasts there, and stores their outcomes beside it.
 */
export function scoreListener({ log }: { log?: string } = {}): ScoreListener {
  let score: RunningScore | undefined;
  let store: string | undefined;
  let storeFailed = false;
  let warnedAt = -Infinity;

  function warnIfShort(time: number, reporter: Reporter): void {
    const warning = score && time - warnedAt >= DAY && describeShortfall(score.summary());
    if (!warning) return;
    reporter.warn(warning);
    warnedAt = time;
  }

  return {
    get score() {
      return score;
    },
    async forecast(event, { instrument, timeframe, source, reporter, converted }) {
      const subject = { instrument, timeframe, grid: event.grid };
      const isReplay = source.kind === 'replay';
      if (!score) {
        score = new RunningScore(subject);
        // A replay has its candles to hand, and needs no stored outcomes.
        if (log !== undefined && (await resume(score, log, subject, { reporter, converted })) && !isReplay)
          store = log;
      }
      score.add(event.forecast);
      const judged = score.settle(withEarlier(event));
      if (store !== undefined)
        await appendOutcomes(store, subject, judged).catch(({ message }: Error) => {
          if (!storeFailed)
            reporter.warn(
              `Cannot store the log's outcomes, so the score may not survive a restart: ${message}`,
            );
          storeFailed = true;
        });
      if (!isReplay) warnIfShort(event.forecast.timestamp, reporter);
    },
    end({ source, reporter }) {
      if (source.kind === 'replay') warnIfShort(0, reporter);
    },
  };
}

/** The event's candles, with those from before the run. */
export function withEarlier({ forecast, candles, earlier }: ForecastEvent): CandleSeries {
  return earlier?.between(-Infinity, forecast.timestamp).merge(candles) ?? candles;
}

/** Whether all could be read. No fault in these files stops the forecasts. */
async function resume(
  score: RunningScore,
  log: string,
  subject: ScoreSubject,
  { reporter, converted }: Pick<Run, 'reporter' | 'converted'>,
): Promise<boolean> {
  const { instrument, timeframe } = subject;
  try {
    const logged = await readLoggedForecasts(log);
    const own = logged.find((other) => other.instrument === instrument && other.timeframe === timeframe);
    const asLogged = await readOutcomes(log, subject, own?.forecasts ?? []);
    // An outcome bears the times that its forecast had when it was judged, on either clock.
    const entries =
      own && converted
        ? await readOutcomes(log, subject, loggedInTrueUtc(own.forecasts, converted))
        : asLogged;
    for (const [i, { forecast, aftermath }] of entries.entries())
      score.add(forecast, aftermath ?? asLogged[i].aftermath);
    return true;
  } catch (error) {
    reporter.warn(`${(error as Error).message} The running score covers this run alone.`);
    return false;
  }
}
