import { csvOptions, type Session } from '@golddigger/cli';
import { describeScore } from '@golddigger/forecast';
import { scoreLog } from '@golddigger/runner';
import type { Flags } from './flags.js';

/** Prints how the forecasts of `log` did against the candles of `data`. */
export async function printScore(log: string, data: string, flags: Flags, session: Session): Promise<void> {
  const { instrument, timeframe, score, synthetic } = await scoreLog(log, data, {
    ...csvOptions(flags),
    instrument: flags.instrument,
    events: flags.events,
    dataDir: flags.dataDir,
    signal: session.signal,
    onNote: session.warn,
  });
  const iso = (time: number): string => new Date(time).toISOString();
  const span = score.span && { from: iso(score.span.from), to: iso(score.span.to) };
  const heading = `${log}, ${instrument} ${timeframe}, against ${synthetic ? 'the synthetic candles of ' : ''}${data}`;
  session.result(
    { instrument, timeframe, ...score, span, synthetic: score.synthetic || synthetic },
    `${heading}:\n${describeScore(score)}`,
  );
}
