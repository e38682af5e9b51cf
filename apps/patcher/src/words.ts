import type { Hole } from '@golddigger/candles';
import type { Session } from '@golddigger/cli';
import type { MergeResult } from '@golddigger/patching';

export function showTime(time: number): string {
  return new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeHole({ from, to, missing, holiday }: Hole): string {
  return `${showTime(from)} to ${showTime(to)} UTC, ${counted(missing, 'candle')}${holiday ? ` (${holiday})` : ''}`;
}

export function reportMerge(session: Session, result: MergeResult, dryRun = false): void {
  const { timeframe, file, fetched, added, replaced, total } = result;
  const kept = fetched - added - replaced;
  const counts = [
    fetched === 0
      ? 'nothing to add (closed hours, or no complete candle)'
      : `${counted(fetched, 'candle')}, ${added} added, ${replaced} replaced`,
    kept > 0 ? `, ${kept} already there (--overwrite replaces them)` : '',
  ].join('');
  const outcome = `${file} ${dryRun ? 'would have' : 'has'} ${counted(total, 'row')}${dryRun ? ' (dry run)' : ''}`;
  session.result({ timeframe, file, fetched, added, replaced, total }, `${timeframe}: ${counts}; ${outcome}`);
}
