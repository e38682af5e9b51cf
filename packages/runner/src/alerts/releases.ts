import type { Release } from '@golddigger/calendar';
import { HOUR, MINUTE, timeframeDuration } from '@golddigger/candles';
import { describeRange, forecastRange, whyNoRange, type RangeForecast } from '@golddigger/forecast';
import type { ForecastEvent, Run } from '../run/listener.js';
import { iso, type News } from './alert.js';

const NOTICE_MS = 15 * MINUTE;

/** One for each moment in the next quarter of an hour at which something is due, with the levels across it. */
export function releaseNews(
  now: number,
  run: Run,
  latest: ForecastEvent | undefined,
  isNew: (id: string) => boolean,
): News[] {
  const due = run.calendar().between(now + 1, now + NOTICE_MS + 1);
  const idOf = (time: number): string => `release ${iso(time)}`;
  const times = [...new Set(due.map(({ time }) => time))].filter((time) => isNew(idOf(time)));
  return times.map((time) => {
    const releases = due.filter((release) => release.time === time);
    const levels = levelsAcross(time, run, latest);
    const text =
      `${namesOf(releases)}: due ${run.formatTime(time)}. The price can jump past a stop then.\n` +
      (typeof levels === 'string'
        ? `There are no levels across it: ${levels}`
        : `The last close was ${levels.close}.\n${forPhone(describeRange(levels, run))}`);
    const details = {
      releases: releases.map(({ kind, name }) => ({ time: iso(time), kind, name })),
      ...(typeof levels !== 'string' && {
        close: levels.close,
        deadline: iso(levels.deadline),
        range: levels.range,
      }),
    };
    return { kind: 'release', id: idOf(time), text, expires: time, details };
  });
}

/** A chat's letters differ in width, so spaces cannot line up a table there. */
function forPhone(text: string): string {
  return text.replaceAll(/(?<=\S) {3,}/g, ' | ');
}

function namesOf(releases: Release[]): string {
  const names = releases.slice(0, 3).map(({ name }) => name);
  return names.join('; ') + (releases.length > 3 ? `; and ${releases.length - 3} more` : '');
}

/** From the latest close to an hour after the release, or else why there are none. */
function levelsAcross(
  time: number,
  { instrument, timeframe }: Run,
  latest?: ForecastEvent,
): RangeForecast | string {
  if (!latest) return 'no candle has come yet.';
  const { model, candles, calendar, forecast } = latest;
  const refusal = whyNoRange(model);
  if (refusal) return refusal;
  const missed = 3 * timeframeDuration(timeframe) + HOUR;
  if (time - forecast.timestamp > missed && time >= forecast.exitBy) return 'the last candle is too old.';
  try {
    return forecastRange(model, candles, { until: time + HOUR, calendar, instrument });
  } catch (error) {
    return (error as Error).message;
  }
}
