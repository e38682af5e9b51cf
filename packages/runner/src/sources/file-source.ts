import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { CandleSeries, readCandles, type ReadOptions } from '@golddigger/candles';
import { dataOrigin, WARM_UP } from '@golddigger/forecast';
import { SettingsError } from '@golddigger/providers';
import type { RunContext } from '../run/context.js';
import type { CandleSource, Step, StepRequest } from '../run/source.js';
import { introduceFile, withoutForming } from './candle-file.js';

export interface FileSourceOptions extends Pick<ReadOptions, 'timeZone' | 'dateOrder' | 'stamps' | 'ticker'> {
  /** Replay from this time, each candle as of its own close. Default: the last candle alone, as of now. */
  from?: number;
  /** Replay one candle at a time, and pause this long after each. Default: as fast as it can. */
  pauseMs?: number;
}

/** Small enough that an abort is heard at once. */
const BATCH = 200;

/** The closed candles of a file, which is read once. */
export function fileSource(path: string, options: FileSourceOptions = {}): CandleSource {
  const { from: replayFrom, pauseMs, timeZone, dateOrder, stamps, ticker } = options;
  let candles = CandleSeries.from([]);
  let first = 0;

  async function* steps({ history, limit, holesIn }: StepRequest, context: RunContext): AsyncGenerator<Step> {
    const { reporter, formatTime, clock, signal } = context;
    const end = Math.min(candles.length, first + limit);
    if (replayFrom !== undefined)
      reporter.print(
        `Replaying ${path} from ${formatTime(candles.timestamp[first])}. These forecasts are history, not trades to take now.`,
      );
    const holes = holesIn(candles.slice(Math.max(0, first + 1 - history), end));
    if (holes.length > 0) {
      const missing = holes.reduce((sum, hole) => sum + hole.missing, 0);
      reporter.warn(
        `${path} lacks ${missing} of the candles in trading hours, the first at ${formatTime(holes[0].from)}. ` +
          'The forecasts after a hole are computed across it.',
      );
    }
    const batch = pauseMs === undefined ? BATCH : 1;
    for (let from = first; from < end; from += batch) {
      yield { candles: candles.slice(0, Math.min(end, from + batch)), from };
      await (pauseMs ? clock.sleep(pauseMs, signal) : setImmediate());
      signal?.throwIfAborted();
    }
  }

  return {
    about: {
      kind: replayFrom === undefined ? 'file' : 'replay',
      name: basename(path),
      synthetic: dataOrigin(path).synthetic,
    },
    async identify({ instrument, timeframe }, context) {
      const { reporter, clock, signal } = context;
      const file = await readCandles(path, { instrument, timeZone, dateOrder, stamps, ticker, signal });
      for (const note of file.notes) reporter.warn(`${path}: ${note}`);
      introduceFile(path, file.timeframe, timeframe, reporter);
      candles = withoutForming(file.candles, file.timeframe, clock.now());
      if (candles !== file.candles)
        reporter.note(`The last candle of ${path} is still forming, so it is left out.`);
      first = firstToForecast(path, candles, replayFrom, context);
      const zone = file.foundTimeZone ?? timeZone;
      return {
        instrument: file.instrument,
        timeframe: file.timeframe,
        candles: candles.slice(0, first + 1),
        doubts: { path, ...file.doubts },
        foundTimeZone: file.foundTimeZone,
        converted: zone === undefined ? undefined : { candles, timeZone: zone },
      };
    },
    open: async (_, context) => ({ path, steps: (request) => steps(request, context) }),
  };
}

function firstToForecast(
  path: string,
  candles: CandleSeries,
  from: number | undefined,
  { reporter, formatTime }: RunContext,
): number {
  const { length, timestamp } = candles;
  if (length <= WARM_UP)
    throw new Error(
      `Too few candles: ${path} has ${length}, and a forecast needs ${WARM_UP + 1}. Use a longer history.`,
    );
  const asked = from === undefined ? length - 1 : candles.countBefore(from);
  if (asked === length)
    throw new SettingsError(
      `--from is after the last candle of ${path}, ${formatTime(timestamp[length - 1])}. Give an earlier time.`,
    );
  if (asked < WARM_UP) reporter.note(`The first ${WARM_UP} candles of ${path} serve only as history.`);
  return Math.max(asked, WARM_UP);
}
