import { runJobs, type Session } from '@golddigger/cli';
import { checkRollingFile, rollingPath, type CheckResult, type TimeWindow } from '@golddigger/patching';
import { existsSync } from 'node:fs';
import { defaultTimeframes, type Flags } from './flags.js';
import { counted, describeHole, showTime } from './words.js';

function report(session: Session, { timeframe, file, total, first, last, holes }: CheckResult): void {
  const iso = (time: number): string => new Date(time).toISOString();
  const unexplained = holes.filter((hole) => !hole.holiday);
  const verdict =
    unexplained.length === 0
      ? `lacks no candle${holes.length > 0 ? ', except on holidays' : ''}`
      : `has ${counted(unexplained.length, 'unexplained hole')}`;
  const summary = [
    `${timeframe}: ${file} ${verdict}.`,
    `It has ${counted(total, 'row')}, ${showTime(first)} to ${showTime(last)} UTC, and ${counted(holes.length - unexplained.length, 'hole')} on holidays.`,
  ];
  const listed = holes.map(({ from, to, missing, holiday = null }) => ({
    from: iso(from),
    to: iso(to),
    missing,
    holiday,
  }));
  session.result(
    { timeframe, file, total, first: iso(first), last: iso(last), holes: listed },
    [...summary, ...holes.map(describeHole)].join('\n  '),
  );
  if (unexplained.length === 0) return;
  const [from, to] = [unexplained[0].from, unexplained[0].to - 1].map((time) => iso(time).slice(0, 10));
  session.fail(
    `${file} has ${counted(unexplained.length, 'hole')} that no holiday explains. ` +
      `To fill the first, patch --timeframes ${timeframe} --from ${from} --to ${to}.`,
  );
}

export async function check(
  flags: Flags,
  session: Session,
  window: TimeWindow | undefined,
  now: number,
): Promise<void> {
  const { dataDir, instrument, timeframes = defaultTimeframes } = flags;
  const files = timeframes.map((timeframe) => ({ dataDir, instrument, timeframe }));
  const absent = files.filter((file) => !existsSync(rollingPath(file)));
  // Few people keep all the default timeframes; one that was asked for by name must be there.
  const skipped = flags.timeframes || absent.length === files.length ? [] : absent;
  for (const file of skipped) session.warn(`There is no ${rollingPath(file)} to check.`);
  const present = files.filter((file) => !skipped.includes(file));
  await runJobs(session, present, { label: (file) => file.timeframe }, async (file) =>
    report(session, await checkRollingFile({ ...file, window, now, signal: session.signal })),
  );
}
