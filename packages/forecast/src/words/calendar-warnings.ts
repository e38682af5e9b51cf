import { builtInCalendar, type MajorKind } from '@golddigger/calendar';
import { refuseMisspelt, type CandleSeries } from '@golddigger/candles';
import type { ForecastModel } from '../model/model.js';
import type { TrainOptions } from '../model/options.js';
import type { Forecast } from '../prediction/forecast.js';
import { heedsCalendar } from '../range/frozen/format-2.js';
import { isFormat3 } from '../range/range-model.js';
import { spacedIndices } from '../regression/indices.js';
import { days, listed } from './figures.js';
import type { Warning } from './warnings.js';

const MOST_PROBES = 20_000;
const NAMES: Record<MajorKind, string> = { fomc: 'FOMC statements', payrolls: 'payrolls', cpi: 'CPI' };

const FORMAT_1 =
  'This model is of format 1 and knows no calendar, so its levels are too tight across the release or weekend in this horizon. ' +
  'On gold such a 95% level held about 60% of the time across an FOMC statement, and 85% across other releases and weekends. Train it again.';

/** Says so when the levels would need a calendar for this horizon, and it or the model lacks one. */
export function calendarWarnings(model: ForecastModel, forecast: Forecast): Warning[] {
  const { range, reach, releases, closure, uncovered } = forecast;
  if (!range || !(isFormat3(model.range) || heedsCalendar(model))) return [];
  if (!reach) return releases || closure === 'weekend' ? [{ kind: 'uncovered', message: FORMAT_1 }] : [];
  if (!uncovered) return [];
  const cost = uncovered.includes('fomc')
    ? '55% of the time across an FOMC statement, and 75% across the others'
    : '75% of the time across these';
  const message =
    `The calendar does not cover this horizon for ${listed(uncovered.map((kind) => NAMES[kind]))}. If one is due, the levels are too tight: ` +
    `on gold, a 95% level that was not told of the release holds only about ${cost}. ` +
    'Run "golddigger patcher --events" each week, or give the dates with --events FILE.';
  return [{ kind: 'uncovered', message }];
}

/** Says which of the candles to be trained on lie outside the calendar, if the levels will depend on one. */
export function uncoveredNote({ timestamp }: CandleSeries, options: TrainOptions): string | undefined {
  refuseMisspelt(options, ['calendar', 'instrument']);
  const { holdout = true, calendar = builtInCalendar() } = options;
  if (!holdout) return undefined;
  const probes = spacedIndices(0, timestamp.length, MOST_PROBES).map((index) => timestamp[index]);
  const outside = probes.filter((time) => calendar.uncovered(time, time).length > 0);
  if (outside.length === 0) return undefined;
  const share = Math.ceil((100 * outside.length) / probes.length);
  return (
    `The calendar does not cover ${share}% of the candles, within ${days({ from: outside[0], to: outside[outside.length - 1] })}. ` +
    'They teach the levels nothing about releases, and any that fell there count as ordinary candles. Give their dates with --events FILE.'
  );
}
