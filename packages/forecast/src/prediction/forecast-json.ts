import type { Release } from '@golddigger/calendar';
import type { Levels, RangeLevels } from '../range/levels.js';
import type { Forecast } from './forecast.js';
import type { RangeForecast } from './outlook.js';

/** A line of the predictor's `--json`. Times are ISO, in UTC. */
export interface ForecastJSON extends Pick<
  Forecast,
  | 'close'
  | 'logReturn'
  | 'targetPrice'
  | 'action'
  | 'unproven'
  | 'stale'
  | 'synthetic'
  | 'uncovered'
  | 'touches'
> {
  timestamp: string;
  deadline: string;
  range: RangeLevels | null;
  /** Present when any is due before the deadline. */
  releases?: (Omit<Release, 'time'> & { time: string })[];
}

export function forecastToJSON(forecast: Forecast): ForecastJSON {
  const { close, logReturn, targetPrice, action, range = null, unproven, stale, synthetic } = forecast;
  const { releases, uncovered, touches } = forecast;
  const [timestamp, deadline] = [forecast.timestamp, forecast.deadline].map(iso);
  return {
    ...{ timestamp, close, logReturn, targetPrice, action, deadline, range, unproven, stale, synthetic },
    ...(releases && { releases: releases.map(releaseToJSON) }),
    ...(uncovered && { uncovered }),
    ...(touches && { touches }),
  };
}

/** A `RangeForecast` as the predictor prints it. Times are ISO, in UTC. */
export interface RangeJSON extends Pick<
  RangeForecast,
  'price' | 'range' | 'touches' | 'uncovered' | 'notes'
> {
  from: string;
  deadline: string;
  releases: (Omit<Release, 'time'> & { time: string })[];
  weekends: { from: string; to: string; gap: Levels }[];
}

export function rangeToJSON(forecast: RangeForecast): RangeJSON {
  const { price, range, touches, uncovered, notes } = forecast;
  return {
    ...{ from: iso(forecast.from), price, deadline: iso(forecast.deadline), range },
    releases: forecast.releases.map(releaseToJSON),
    weekends: forecast.weekends.map(({ from, to, gap }) => ({ from: iso(from), to: iso(to), gap })),
    ...(uncovered && { uncovered }),
    ...(touches && { touches }),
    notes,
  };
}

function releaseToJSON({ time, kind, name }: Release): RangeJSON['releases'][number] {
  return { time: iso(time), kind, name };
}

function iso(time: number): string {
  return new Date(time).toISOString();
}
