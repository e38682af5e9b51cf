import { candleStart, timeframeDuration } from '@golddigger/candles';
import { prepareOutput, runJobs, UsageError, type Session } from '@golddigger/cli';
import { patchCandles, rollingPath, type PatchResult, type TimeWindow } from '@golddigger/patching';
import { dukascopyProvider, type CandleProvider } from '@golddigger/providers';
import { defaultTimeframes, type Flags } from './flags.js';
import { counted, describeHole, reportMerge } from './words.js';

function providerOf({ dukascopyCommand, dukascopyDebugDir }: Flags): CandleProvider {
  try {
    return dukascopyProvider({ command: dukascopyCommand || undefined, debugDir: dukascopyDebugDir });
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}

/** An hour without a candle happens in real data, and is a warning. A trading day without one is a failure. */
function reportHoles(session: Session, { timeframe, holes, missingDays }: PatchResult): void {
  if (holes.length === 0) return;
  const more = holes.length > 3 ? `; and ${holes.length - 3} more, which --check lists` : '';
  const list = `${holes.slice(0, 3).map(describeHole).join('; ')}${more}`;
  if (missingDays === 0)
    return session.warn(`${timeframe}: the download has holes in trading hours: ${list}.`);
  session.fail(
    `${timeframe}: the download lacks ${counted(missingDays, 'whole trading day')}: ${list}. ` +
      'Ask for them again with --from and --to, or fill them with --import.',
  );
}

export async function download(
  flags: Flags,
  session: Session,
  window: TimeWindow | undefined,
  now: number,
): Promise<void> {
  const { dataDir, instrument, timeframes = defaultTimeframes, dryRun } = flags;
  const today = candleStart(now, 'd1');
  const yesterday = { from: today - timeframeDuration('d1'), to: today };
  const span = flags.catchUp ? { from: 'last' as const, to: flags.to?.to } : (window ?? yesterday);
  const provider = providerOf(flags);

  await runJobs(session, timeframes, { label: (timeframe) => timeframe }, async (timeframe) => {
    const file = { dataDir, instrument, timeframe };
    if (!dryRun) prepareOutput(rollingPath(file));
    const progress = session.progress(`Patching ${timeframe}`);
    const onWait = (): void =>
      session.note(`Waiting for another patcher to finish with ${rollingPath(file)}.`);
    const result = await patchCandles({
      ...file,
      ...span,
      provider,
      now,
      dryRun,
      onWait,
      signal: session.signal,
    }).finally(progress.stop);
    reportMerge(session, result, dryRun);
    reportHoles(session, result);
  });
}
