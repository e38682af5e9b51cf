import { existsSync } from 'node:fs';
import { findGrid, readCandles, refuseDoubts, type Timeframe } from '@golddigger/candles';
import { csvOptions, prepareOutput, type DataArgument, type Session } from '@golddigger/cli';
import {
  checkResumable,
  dataOrigin,
  defaultTuningPath,
  planTuning,
  readCheckpoint,
  type DataOrigin,
  type TuningCheckpoint,
  type TuningPlan,
} from '@golddigger/forecast';
import type { Flags } from './flags.js';

/** One search to run, with everything read and checked. */
export interface Job {
  data: string;
  output: string;
  checkpointPath: string;
  timeframe: Timeframe;
  origin: DataOrigin;
  plan: TuningPlan;
  resume?: TuningCheckpoint;
}

export async function loadJob(request: DataArgument, flags: Flags, session: Session): Promise<Job> {
  const { data } = request;
  const { horizon, folds, tuningSamples: maxSamples } = flags;
  const file = await readCandles(data, {
    ...csvOptions(flags),
    instrument: flags.instrument,
    resampleTo: flags.timeframe,
    signal: session.signal,
  });
  refuseDoubts(data, file.doubts);
  const { candles, timeframe, notes, foundTimeZone: timeZone = flags.timeZone } = file;
  const instrument = flags.instrument ?? file.instrument;
  for (const note of notes) session.warn(`${data}: ${note}`);

  const [c, epsilon, gamma] = [flags.cRange, flags.epsilonRange, flags.gammaRange].map((range) =>
    range === 'auto' ? undefined : range,
  );
  const grid = findGrid(candles, { timeframe, instrument, timeZone });
  const plan = planTuning(candles, {
    timeframe,
    grid,
    horizon,
    maxSamples,
    folds,
    ranges: { c, epsilon, gamma },
  });

  const output = request.output ?? defaultTuningPath(timeframe);
  const checkpointPath = `${output}.checkpoint`;
  prepareOutput(output);
  prepareOutput(checkpointPath);
  const resume = await checkpointToResume(checkpointPath, plan, flags, session).catch(
    (error: Error) => error,
  );
  if (resume instanceof Error) {
    if (!file.foundTimeZone) throw resume;
    session.note(
      `${checkpointPath} may have been begun on the file's own clock, so ${data} is read again as UTC.`,
    );
    return loadJob(request, { ...flags, timeZone: 'UTC' }, session).catch(() => Promise.reject(resume));
  }
  const origin = { ...dataOrigin(data), instrument };
  return { data, output, checkpointPath, timeframe, origin, plan, resume };
}

async function checkpointToResume(
  path: string,
  plan: TuningPlan,
  flags: Flags,
  session: Session,
): Promise<TuningCheckpoint | undefined> {
  const found = existsSync(path);
  if (found && !flags.resume)
    session.warn(`Starting over; ${path} holds an interrupted search that --resume would continue.`);
  if (!found && flags.resume)
    session.warn(`There is no ${path} to resume, so the search starts from the beginning.`);
  if (!found || !flags.resume) return undefined;
  try {
    const checkpoint = await readCheckpoint(path);
    checkResumable(checkpoint, plan, flags);
    return checkpoint;
  } catch (cause) {
    const cure = `Resume with the data and flags that made ${path}, or drop --resume to start over.`;
    throw new Error(`${(cause as Error).message} ${cure}`, { cause });
  }
}
