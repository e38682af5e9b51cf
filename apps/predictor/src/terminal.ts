import { gridCalendar, marketHours, MINUTE, timeframeDuration } from '@golddigger/candles';
import { formatDuration, type Progress, type Session } from '@golddigger/cli';
import { describeForecast, describeOdds, describeRange } from '@golddigger/forecast';
import type { DeadlineAnswer, ForecastEvent, Listener, Run } from '@golddigger/runner';

/** Prints each forecast, as text or as JSON, and shows the progress of long work. */
export function terminalListener(session: Session): Listener {
  let shown: { task: string; bar: Progress } | undefined;
  return {
    forecast(event, run) {
      const { forecast, trade, until = [], json } = event;
      const lines = [
        describeForecast(forecast, run) + lateLine(event, run),
        ...(trade && !forecast.stale
          ? [`Until ${run.formatTime(forecast.exitBy)}: ${describeOdds(trade, trade)}`]
          : []),
        ...until.flatMap((answer) => deadlineLines(answer, run)),
      ];
      if ([forecast.stale ? undefined : trade, ...until.map(liveTrade)].some(Boolean))
        lines.push('Without an edge, the expected result of any such trade is minus its costs.');
      session.result(json, `\n${lines.join('\n  ')}`);
    },
    progress(progress) {
      if (progress?.task !== shown?.task) {
        shown?.bar.stop();
        if (progress) session.note(`${progress.task}.`);
        shown = progress && {
          task: progress.task,
          bar: session.progress(progress.task, { intervalSeconds: 10 }),
        };
      }
      shown?.bar.update(progress?.fraction);
    },
  };
}

const liveTrade = (answer: DeadlineAnswer): unknown =>
  answer.problem === undefined && !answer.stale && answer.trade;

function deadlineLines(answer: DeadlineAnswer, run: Run): string[] {
  if (answer.problem !== undefined) return [`Until ${answer.asked}: ${answer.problem}`];
  const { forecast, trade, stale } = answer;
  if (stale)
    return [`Until ${answer.asked}: that deadline, ${run.formatTime(forecast.deadline)}, has passed.`];
  return [...describeRange(forecast, run).split('\n'), ...(trade ? [`  ${describeOdds(trade, trade)}`] : [])];
}

function lateLine({ forecast, grid, now }: ForecastEvent, { instrument, timeframe }: Run): string {
  if (now === undefined || forecast.stale) return '';
  const duration = timeframeDuration(timeframe);
  const { next, trueTime } = gridCalendar(grid, instrument);
  const late = now - marketHours(instrument).nextOpen(trueTime(next(forecast.timestamp + duration / 2)));
  if (late <= Math.max(5 * MINUTE, duration / 3)) return '';
  return `\n  Late: the next candle opened ${formatDuration(late)} ago, so check where the price is now.`;
}
