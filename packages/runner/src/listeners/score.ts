import { DAY, type CandleSeries } from '@golddigger/candles';
import {
  appendOutcomes,
  describeShortfall,
  loggedInTrueUtc,
  readLoggedForecasts,
  readOutcomes,
  RunningScore,
  type ScoreEntry,
  type ScoreSubject,
} from '@golddigger/forecast';
import type { Reporter } from '../run/context.js';
import type { ForecastEvent, Listener, Run } from '../run/listener.js';

/** Judging a long record takes milliseconds, and one more forecast hardly moves it, so it is judged less often. */
const SCORED_PER_SKIP = 200;
const MOST_SKIPS = 24;

export interface ScoreListener extends Listener {
  /** From the first forecast on. */
  readonly score: RunningScore | undefined;
  /** The warning, if the levels are short of their promise: over all forecasts, or over this month's. */
  shortfall(): string | undefined;
}

/**
 * Keeps the running score, and warns when the levels fall short: at most daily, or at the end of a replay. With a
 * `log` it starts from the forecasts there, and stores their outcomes beside it.
 */
export function scoreListener({ log }: { log?: string } = {}): ScoreListener {
  let score: RunningScore | undefined;
  /** A long good record could hide a bad month. */
  let month: { name: string; score: RunningScore } | undefined;
  let store: string | undefined;
  let storeFailed = false;
  let warnedAt = -Infinity;
  /** The last verdict stands for this many more forecasts. */
  let skips = 0;
  let verdict: string | undefined;

  function shortfall(): string | undefined {
    if (!score || skips > 0) return verdict;
    const summary = score.summary();
    const overall = describeShortfall(summary);
    const lately = !overall && month && describeShortfall(month.score.summary());
    skips = Math.min(MOST_SKIPS, Math.ceil(summary.scored / SCORED_PER_SKIP));
    return (verdict = lately ? `In ${month?.name}: ${lately}` : overall);
  }

  function warnIfShort(time: number, reporter: Reporter): void {
    const warning = time - warnedAt >= DAY && shortfall();
    if (!warning) return;
    reporter.warn(warning);
    warnedAt = time;
  }

  return {
    get score() {
      return score;
    },
    shortfall,
    async forecast(event, run) {
      const { instrument, timeframe, source, reporter } = run;
      const calendar = { between: (from: number, to: number) => run.calendar().between(from, to) };
      const subject = { instrument, timeframe, grid: event.grid, calendar };
      const isReplay = source.kind === 'replay';
      const logged = score || log === undefined ? undefined : await loggedEntries(log, subject, run);
      // A replay has its candles to hand, and needs no stored outcomes.
      if (logged && !isReplay) store = log;
      score ??= new RunningScore(subject);
      const name = monthOf(event.forecast.timestamp);
      if (!isReplay && name !== month?.name) month = { name, score: new RunningScore(subject) };
      for (const { forecast, aftermath } of [...(logged ?? []), { forecast: event.forecast } as ScoreEntry]) {
        score.add(forecast, aftermath);
        if (monthOf(forecast.timestamp) === name) month?.score.add(forecast, aftermath);
      }
      const candles = withEarlier(event);
      month?.score.settle(candles);
      const judged = score.settle(candles);
      skips--;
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

function monthOf(time: number): string {
  return new Date(time).toISOString().slice(0, 7);
}

/** The log's forecasts with their stored outcomes, unless they cannot be read. That does not stop the run. */
async function loggedEntries(
  log: string,
  subject: ScoreSubject,
  { reporter, converted }: Run,
): Promise<ScoreEntry[] | undefined> {
  const { instrument, timeframe } = subject;
  try {
    const logged = await readLoggedForecasts(log);
    const own = logged.find((other) => other.instrument === instrument && other.timeframe === timeframe);
    const asLogged = await readOutcomes(log, subject, own?.forecasts ?? []);
    if (!own || !converted) return asLogged;
    // An outcome bears the times that its forecast had when it was judged, on either clock.
    const inUtc = await readOutcomes(log, subject, loggedInTrueUtc(own.forecasts, converted));
    return inUtc.map(({ forecast, aftermath }, i) => ({
      forecast,
      aftermath: aftermath ?? asLogged[i].aftermath,
    }));
  } catch (error) {
    reporter.warn(`${(error as Error).message} The running score covers this run alone.`);
    return undefined;
  }
}
