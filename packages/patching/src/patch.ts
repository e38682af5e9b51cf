import { CandleFileError, CandleSeries, DAY, dropFiller, refuseMisspelt } from '@golddigger/candles';
import { systemClock, type CandlePart } from '@golddigger/providers';
import { ResumePoint } from './download/resume-point.js';
import { FeedEdge } from './download/feed-edge.js';
import { gapsOf } from './download/gaps.js';
import { partsWithRetries } from './download/retry-parts.js';
import { Saver } from './download/saver.js';
import { holesWithin, unexplained } from './holes.js';
import type { PatchOptions, PatchResult } from './patch-options.js';
import { readRolling, rollingPath } from './rolling-file.js';
import { showTime } from './time.js';
import { closedWindow, type TimeWindow } from './window.js';

function startOf(options: PatchOptions, rows: CandleSeries): number {
  const start = options.from === 'last' ? rows.at(-1)?.timestamp : options.from;
  if (start !== undefined) return start;
  throw new CandleFileError(
    rollingPath(options),
    'there is no candle to catch up from. Download the first ones with --from DAY.',
  );
}

function emptyReply({ provider, instrument, timeframe }: PatchOptions, { from, to }: TimeWindow): Error {
  return new Error(
    `${provider.name} sent an empty reply for ${instrument} ${timeframe} from ${showTime(from)} to ` +
      `${showTime(to)} UTC, when the market was open. Candles can be an hour late; try again later.`,
  );
}

/** The parts of each window in turn. The last one is asked for up to `askTo`. */
async function* download(
  windows: TimeWindow[],
  askTo: number,
  options: PatchOptions,
): AsyncGenerator<CandlePart> {
  const { provider, instrument, timeframe, signal, onPause, onProgress, clock = systemClock } = options;
  const total = windows.reduce((sum, { from, to }) => sum + to - from, 0);
  let done = 0;
  for (const { from, to } of windows) {
    const request = { instrument, timeframe, from, to: to === windows.at(-1)?.to ? askTo : to, signal };
    for await (const part of partsWithRetries(provider, request, { clock, onPause })) {
      yield { ...part, candles: part.candles.between(from, request.to) };
      const reached = Math.min(part.to, to);
      onProgress?.({ fraction: (done + reached - from) / total, reached });
    }
    done += to - from;
  }
}

/**
 * Downloads the closed candles that start in a window, and merges them into the rolling file as they arrive. What
 * a partial or failed download holds is stored, and the rest is reported. Rejects if the reply for open hours is empty.
 */
export async function patchCandles(options: PatchOptions): Promise<PatchResult> {
  refuseMisspelt(options, [
    'provider',
    'from',
    'to',
    'now',
    'resume',
    'otherVendor',
    'onProgress',
    'onPause',
    'onResume',
    'clock',
    'dryRun',
    'signal',
    'onWait',
    'dataDir',
    'instrument',
    'timeframe',
  ]);
  const { provider, timeframe, now, to = now, signal, otherVendor } = options;
  // Read even when the start is given: a file that cannot be rewritten is better found before the download.
  const rows = await readRolling(options, signal);
  const window = closedWindow({ from: startOf(options, rows), to }, timeframe, now);
  // A day is as quickly fetched again, and catching up resumes by its nature.
  const isResumable =
    options.resume && !options.dryRun && options.from !== 'last' && window.to - window.from > DAY;
  const resumePoint = isResumable ? new ResumePoint(options) : undefined;
  const reached = await resumePoint?.reached();
  if (reached !== undefined) options.onResume?.(reached);
  const whole = window.from < window.to ? [window] : [];
  const windows = resumePoint && reached !== undefined ? resumePoint.remaining(window, reached, rows) : whole;

  const vendor = otherVendor && provider.name;
  const saver = new Saver(rows, { ...options, vendor, overwrite: otherVendor === 'overwrite' });
  const edge = new FeedEdge(options);
  const lacking: CandlePart[] = [];
  let filler = 0;
  let recent = CandleSeries.from([]);
  try {
    for await (const part of download(windows, edge.askTo(windows.at(-1)?.to ?? -Infinity), options)) {
      if (part.lack) lacking.push(part);
      const candles = dropFiller(part.candles, options);
      filler += part.candles.length - candles.length;
      recent = recent.merge(candles.between(edge.doubtFrom, Infinity));
      saver.add(candles.between(-Infinity, Math.min(edge.doubtFrom, window.to)));
      if (part.to < window.to) await saver.saveIfDue(resumePoint);
    }
  } catch (error) {
    if (!signal?.aborted) await saver.save(resumePoint);
    throw error;
  }

  const withheld = await edge.unproven(recent, window.to);
  saver.add(recent.between(-Infinity, withheld.at(0)?.timestamp ?? window.to));
  await saver.save(resumePoint);
  const isEmpty = saver.result.fetched + withheld.length === 0 && reached === undefined;
  if (isEmpty && unexplained(holesWithin(withheld, window, options)).length > 0)
    throw lacking[0]?.lack ?? emptyReply(options, window);
  return {
    ...saver.result,
    ...gapsOf(withheld.merge(saver.rows), window, lacking, options),
    withheld: [...withheld.timestamp],
    notes: [
      ...saver.notes,
      ...(filler > 0
        ? [`Dropped ${provider.name}'s nearly flat filler for closed hours: ${filler} rows.`]
        : []),
    ],
  };
}
