import { stat } from 'node:fs/promises';
import { followCalendar } from '@golddigger/calendar';
import { findGrid, readCandles, sameInstrument, type ReadOptions, type Timeframe } from '@golddigger/candles';
import {
  dataOrigin,
  loggedInTrueUtc,
  readLoggedForecasts,
  RunningScore,
  type LoggedForecasts,
  type Score,
} from '@golddigger/forecast';
import { SettingsError } from '@golddigger/providers';
import type { RunOptions } from './run/options.js';
import type { Subject } from './run/source.js';
import { withoutForming } from './sources/candle-file.js';

export interface ScoreLogOptions
  extends Omit<ReadOptions, 'timeframe' | 'resampleTo'>, Pick<RunOptions, 'events' | 'dataDir'> {
  /** Is told what the reader assumed or repaired. */
  onNote?(note: string): void;
}

export interface LogScore extends Subject {
  score: Score;
  /** Whether the candles are made up. `score.synthetic` tells that of the model's. */
  synthetic: boolean;
}

/** Candles of another hour still match about one close in four, by chance. */
const MOST_MISMATCHED = 1 / 3;

/** Scores the forecasts of `log` against the candles of `data`, and changes neither. */
export async function scoreLog(log: string, data: string, options: ScoreLogOptions = {}): Promise<LogScore> {
  const { timeZone, dateOrder, stamps, ticker, signal, onNote } = options;
  await stat(log);
  const subjects = await readLoggedForecasts(log);
  if (subjects.length === 0) throw new Error(`${log} holds no forecasts yet.`);
  const origin = dataOrigin(data);
  const named = options.instrument ?? origin.instrument;
  const file = await readCandles(data, {
    instrument: named,
    timeZone,
    dateOrder,
    stamps,
    ticker,
    signal,
  });
  for (const note of file.notes) onNote?.(`${data}: ${note}`);
  const { instrument, timeframe, forecasts } = choose(
    log,
    subjects,
    named ?? file.instrument,
    file.timeframe,
  );

  const candles = withoutForming(file.candles, timeframe, Date.now());
  const zone = file.foundTimeZone ?? timeZone;
  const grid = findGrid(candles, { instrument, timeframe, timeZone: zone });
  const { calendar } = await followCalendar({ files: options.events, dataDir: options.dataDir });
  const running = new RunningScore({ instrument, timeframe, grid, calendar });
  for (const forecast of zone ? loggedInTrueUtc(forecasts, { candles, timeZone: zone }) : forecasts)
    running.add(forecast);
  running.settle(candles);
  const score = running.summary();
  if (score.mismatched > MOST_MISMATCHED * (score.scored + score.mismatched))
    throw new Error(
      `${data} does not hold the candles that ${log} was made from: ${score.mismatched} of the closes differ. ` +
        'Check its instrument, its vendor and --time-zone.',
    );
  if (score.scored === 0 && score.missing > 0)
    throw new Error(
      `${data} lacks the candles that followed the forecasts of ${log}. Name a file that covers them.`,
    );
  return { instrument, timeframe, score, synthetic: origin.synthetic };
}

function choose(
  log: string,
  subjects: LoggedForecasts[],
  instrument: string | undefined,
  timeframe: Timeframe,
): LoggedForecasts {
  const fitting = subjects.filter(
    (subject) =>
      subject.timeframe === timeframe && (!instrument || sameInstrument(subject.instrument, instrument)),
  );
  if (fitting.length === 1) return fitting[0];
  const held = subjects.map((subject) => `${subject.instrument} ${subject.timeframe}`).join(', ');
  if (fitting.length > 1)
    throw new SettingsError(`${log} holds forecasts of ${held}. Choose with --instrument.`);
  const given = [instrument, timeframe].filter(Boolean).join(' ');
  throw new SettingsError(
    `${log} holds forecasts of ${held}, and the candles are ${given}. Name a file of the same kind.`,
  );
}
