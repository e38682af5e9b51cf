import { DAY, timeframeDuration, type CandleCalendar, type CandleSeries } from '@golddigger/candles';
import { describeShortfall, type Levels, type Score, type ScoreEntry } from '@golddigger/forecast';
import { reachOf } from '@golddigger/forecast/touch';
import { cautionOf } from './caution.js';
import { outlookOf } from './deadlines.js';
import type { Box, ShownRelease, ShownScore, View } from './page-state.js';
import { calendarOf } from './status.js';
import type { PageUpdate } from './update.js';
import { recordOf, signalOf } from './words.js';

const KEYS = ['0.5', '0.8', '0.95'] as const;
/** Candles of empty room on the chart after the deadline. */
const ROOM = 24;
const RELEASES_AHEAD = { ms: 45 * DAY, most: 40 };

export function viewOf(update: PageUpdate): View {
  const { forecast, candles, model, instrument, spread, warnings = [] } = update;
  const { timestamp, close, exitBy } = forecast;
  const calendar = calendarOf(update);
  const { trueTime } = calendar;
  const coming = [calendar.next(timestamp)];
  while (coming.length < model.horizon + ROOM) coming.push(calendar.next(coming[coming.length - 1]));
  const deadlines = outlookOf(update);
  const farthest = deadlines.outlook?.deadline ?? -Infinity;
  while (trueTime(coming[coming.length - ROOM]) < farthest)
    coming.push(calendar.next(coming[coming.length - 1]));
  const starts = [...candles.timestamp, ...coming];
  const weekOn = Math.max(exitBy, timestamp + 7 * DAY);
  const score = update.score.summary();
  // The chart shows the forecast that the API gives, though the score keeps one that was logged before it.
  const earlier = update.score.recent(timestamp - 1);
  return {
    ...{
      instrument,
      timeframe: model.timeframe,
      duration: timeframeDuration(model.timeframe),
      spread,
      coming: coming.map(trueTime),
    },
    decimals: Math.min(12, Math.max(2, 5 - Math.floor(Math.log10(close)))),
    candles: Array.from(candles, (candle) => [
      trueTime(candle.timestamp),
      candle.open,
      candle.high,
      candle.low,
      candle.close,
    ]),
    latest: {
      timestamp: trueTime(timestamp),
      close,
      exitBy: trueTime(exitBy),
      signal: signalOf(forecast),
      caution: cautionOf(forecast.releases ?? [], forecast.closure === 'weekend'),
      reach: reachOf(forecast),
    },
    ...deadlines,
    asked: update.trade,
    weekends: starts.flatMap((start, i) =>
      start - calendar.end(starts[i - 1] ?? start) >= DAY ? i - 0.5 : [],
    ),
    boxes: boxesOf([...earlier, { forecast }], candles, coming),
    releases: releasesOf(update, calendar, starts),
    releasesKnown: update.calendar !== undefined && !update.calendar.uncovered?.(timestamp, weekOn).length,
    record: recordOf(model),
    score: shownScore(score, calendar),
    warnings: [describeShortfall(score) ?? [], warnings].flat(),
  };
}

function boxesOf(entries: ScoreEntry[], candles: CandleSeries, coming: number[]): Box[] {
  const listed = (levels: Levels): number[] => KEYS.map((key) => levels[key]);
  return entries.flatMap(({ forecast: { timestamp, deadline, range }, aftermath }) => {
    const index = candles.indexOf(timestamp);
    if (index < 0 || !range) return [];
    const length =
      candles.countBefore(deadline) - index - 1 + coming.filter((start) => start < deadline).length;
    const [up, down] = [listed(range.up), listed(range.down)];
    const passed = aftermath && {
      up: up.filter((level) => aftermath.high > level).length,
      down: down.filter((level) => aftermath.low < level).length,
    };
    return { index, length, up, down, passed };
  });
}

function releasesOf(
  { calendar: releases, forecast }: PageUpdate,
  calendar: CandleCalendar,
  starts: number[],
): ShownRelease[] {
  const spans = starts.map((start) => [start, calendar.end(start)].map(calendar.trueTime));
  const now = calendar.trueTime(calendar.end(forecast.timestamp));
  const past = releases?.between(spans[0][0], now).slice(-RELEASES_AHEAD.most) ?? [];
  const ahead = releases?.between(now, now + RELEASES_AHEAD.ms).slice(0, RELEASES_AHEAD.most) ?? [];
  return [...past, ...ahead].map(({ time, name }) => {
    const slot = spans.findIndex(([, end]) => time < end);
    if (slot < 0) return { time, name };
    const [start, end] = spans[slot];
    return { time, name, at: slot - 0.5 + Math.max(0, (time - start) / (end - start)) };
  });
}

function shownScore({ range, span, missing, mismatched }: Score, { trueTime }: CandleCalendar): ShownScore {
  const levels = KEYS.flatMap((key) => {
    if (!range) return [];
    const [low, high] = range.interval[key];
    return { promised: Number(key), held: range.coverage[key], low, high, short: range.short.includes(key) };
  });
  const since = span ? trueTime(span.from) : undefined;
  const groups = Object.entries(range?.groups ?? {}).map(([name, { count, coverage, short }]) => ({
    ...{ name, count },
    held: KEYS.map((key) => coverage[key]),
    short: KEYS.map((key) => short.includes(key)),
  }));
  return { count: range?.count ?? 0, since, unscored: missing + mismatched, levels, groups };
}
