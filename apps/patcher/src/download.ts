import { candleStart, timeframeDuration } from '@golddigger/candles';
import { prepareOutput, runJobs, type Session } from '@golddigger/cli';
import {
  finishDownload,
  patchCandles,
  rollingPath,
  type Download,
  type TimeWindow,
} from '@golddigger/patching';
import { ProviderError, providerOf } from '@golddigger/providers';
import { reportGaps, watchDownload } from './download-report.js';
import { defaultTimeframes, feeds, type Flags } from './flags.js';
import { reportMerge } from './words.js';

export async function download(
  flags: Flags,
  session: Session,
  window: TimeWindow | undefined,
  now: number,
): Promise<void> {
  const { dataDir, instrument, timeframes = defaultTimeframes, dryRun } = flags;
  const today = candleStart(now, 'd1');
  const yesterday = { from: today - timeframeDuration('d1'), to: today };
  // An open end stays open, so that the same command is the same download tomorrow.
  const start = flags.catchUp ? 'last' : flags.from?.from;
  const span: Pick<Download, 'from' | 'to'> =
    start === undefined ? (window ?? yesterday) : { from: start, to: flags.to?.to };
  const feed = flags.provider ?? feeds[0];
  const provider = providerOf(feed, flags);
  if (feed.caveat) session.note(feed.caveat);
  const downloads = timeframes.map((timeframe) => ({ dataDir, instrument, timeframe, provider, ...span }));
  let isShutOut = false;

  const outcomes = await runJobs(session, downloads, { label: (job) => job.timeframe }, async (job) => {
    if (isShutOut) throw new Error(`not asked for, since ${provider.name} is turning this client away.`);
    if (!dryRun) prepareOutput(rollingPath(job));
    const { stop, ...watchers } = watchDownload(session, job.timeframe, rollingPath(job));
    try {
      const otherVendor = flags.overwrite ? 'overwrite' : 'add';
      const settings = { now, dryRun, resume: true, otherVendor, signal: session.signal } as const;
      const result = await patchCandles({ ...job, ...settings, ...watchers }).finally(stop);
      reportMerge(session, result, dryRun);
      return reportGaps(session, result);
    } catch (error) {
      isShutOut = error instanceof ProviderError && error.retryAfterMs !== undefined;
      if (error instanceof ProviderError && error.kind !== 'refused' && !dryRun)
        error.message += ' Whatever arrived is stored, and the same command resumes.';
      throw error;
    }
  });
  // Until every timeframe is complete, the same command skips those that are.
  if (!dryRun && outcomes.filter(Boolean).length === downloads.length)
    await Promise.all(downloads.map(finishDownload));
}
