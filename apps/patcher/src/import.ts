import { runJobs, type Session } from '@golddigger/cli';
import { mergeCandles, prepareImport, rollingPath, type TimeWindow } from '@golddigger/patching';
import { defaultTimeframes, type Flags } from './flags.js';
import { reportMerge } from './words.js';

export async function importFile(
  path: string,
  flags: Flags,
  session: Session,
  window: TimeWindow | undefined,
  now: number,
): Promise<void> {
  const {
    dataDir,
    instrument,
    timeframes = defaultTimeframes,
    timeZone,
    dateOrder,
    dryRun,
    overwrite = false,
  } = flags;
  const common = { dataDir, instrument, signal: session.signal };
  const progress = session.progress(`Reading ${path}`);
  const { fills, notes } = await prepareImport(path, {
    ...common,
    timeframes,
    window,
    now,
    timeZone,
    dateOrder,
  }).finally(progress.stop);
  for (const note of notes) session.warn(`${path}: ${note}`);

  await runJobs(session, fills, { label: (fill) => fill.timeframe }, async ({ timeframe, candles }) => {
    const file = { ...common, timeframe };
    const onWait = (): void =>
      session.note(`Waiting for another patcher to finish with ${rollingPath(file)}.`);
    reportMerge(session, await mergeCandles(candles, { ...file, overwrite, dryRun, onWait }), dryRun);
  });
}
