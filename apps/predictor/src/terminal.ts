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
          ? `Until ${run.formatTime(forecast.exitBy)}: ${describeOdds(trade, trade)}`.split('\n')
          : []),
        ...clockLine(event),
        ...until.flatMap((answer) => ['', ...deadlineLines(answer, event, run)]),
      ];
      if ([forecast.stale ? undefined : trade, ...until.map(liveTrade)].some(Boolean))
        lines.push('', 'Unless you know the direction, any such trade loses its costs on average.');
      session.result(json, `\n${lines.join('\n  ').replaceAll('\n  \n', '\n\n')}`);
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

/** With `--time-zone UTC` on a broker's file, one deadline would otherwise stand under two times unexplained. */
function clockLine({ forecast, until = [] }: ForecastEvent): string[] {
  return until.some(
    (answer) => answer.problem === undefined && answer.forecast.timestamp !== forecast.timestamp,
  )
    ? ["The candle and the deadline above are on the file's own clock. The times below are real ones."]
    : [];
}

function deadlineLines(answer: DeadlineAnswer, { now = Infinity }: ForecastEvent, run: Run): string[] {
  if (answer.problem !== undefined) return [`Until ${answer.asked}: ${answer.problem}`];
  const { forecast, trade, stale } = answer;
  if (stale && now < forecast.deadline)
    return [`Until ${answer.asked}: no levels, since the last candle is too old. Use newer candles.`];
  if (stale)
    return [`Until ${answer.asked}: that deadline, ${run.formatTime(forecast.deadline)}, has passed.`];
  const odds = trade ? describeOdds(trade, trade).split('\n') : [];
  return [...describeRange(forecast, run).split('\n'), ...odds.map((line) => `  ${line}`)];
}

function lateLine({ forecast, grid, now }: ForecastEvent, { instrument, timeframe }: Run): string {
  if (now === undefined || forecast.stale) return '';
  const duration = timeframeDuration(timeframe);
  const { next, trueTime } = gridCalendar(grid, instrument);
  const late = now - marketHours(instrument).nextOpen(trueTime(next(forecast.timestamp + duration / 2)));
  if (late <= Math.max(5 * MINUTE, duration / 3)) return '';
  return `\n  Late: the next candle opened ${formatDuration(late)} ago, so check where the price is now.`;
}
