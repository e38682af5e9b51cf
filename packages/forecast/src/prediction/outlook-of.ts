import { HOUR, type CandleSeries } from '@golddigger/candles';
import { mapLevels } from '../range/levels.js';
import { RANGE_HISTORY, type Paces } from '../range/pace.js';
import type { RangeModel } from '../range/range-model.js';
import { closeOf, stepsAfter, type Step } from '../range/steps.js';
import type { Timeline } from '../range/timeline.js';
import { counted } from '../regression/indices.js';
import { checkTradingLeft, type Outlook } from './outlook.js';

/** A history that holds a horizon fewer times than this cannot show how often its levels fail. */
const FEWEST_HORIZONS = 20;

export interface Question {
  candles: CandleSeries;
  index: number;
  paces: Paces;
  until: number;
  /** The deadline as it was given, for an error to name. */
  asked?: number;
  now?: number;
  price?: number;
}

export function outlookOf(model: RangeModel, timeline: Timeline, question: Question): Outlook {
  const { candles, index, paces, until, asked = until } = question;
  const { hours, duration, calendar } = timeline;
  // A candle that is off the grid stands for the one that holds most of it.
  const last = hours.start(candles.timestamp[index] + duration / 2);
  const close = candles.close[index];
  const { now: from = closeOf(timeline, last), price = close } = question;
  const ahead = stepsAfter(model, timeline, { last, paces, until });
  const steps = ahead.steps.filter((step) => step[2] > from && step[1] < until);
  checkTradingLeft(from, asked, steps);
  steps[0] = restOf(steps[0], from);
  const deadline = Math.min(until, steps[steps.length - 1][2]);
  return {
    timestamp: hours.trueTime(candles.timestamp[index]),
    close,
    from,
    price,
    deadline,
    releases: calendar.between(from, deadline),
    weekends: ahead.weekends
      .filter(({ to }) => to >= from && to < deadline)
      .map((weekend) => ({ ...weekend, gap: mapLevels((key) => price * weekend.gap[key]) })),
    steps,
    multiples: model.multiples,
    unknown: calendar.uncovered(from, deadline).map((kind) => ({
      kind,
      after:
        calendar.complete.find((span) => span.kind === kind && span.from <= from && from < span.to)?.to ??
        from,
    })),
    caveats: caveatsOf(model, duration, index, ahead.steps, steps),
  };
}

/** Says so if the model's history is too short for a horizon of this many candles. */
export function shortHistoryNote({ candles }: RangeModel, horizon: number): string | undefined {
  const longest = longestHorizon(candles);
  if (horizon <= longest) return undefined;
  return (
    `The history is too short for this horizon: the model's ${counted(candles)} candles can test levels up to ${counted(longest)} ` +
    'candles ahead. These lean on shorter horizons, and may not hold as often as they say. Train on a longer history.'
  );
}

export function fewCandlesNote(count: number, wanted: number): string {
  return `The range levels want ${wanted} candles of history and have ${count}, so they are rougher than usual.`;
}

function longestHorizon(candles: number): number {
  return Math.floor(candles / FEWEST_HORIZONS);
}

/** What is left of a step at a moment. Its jump is past once it has begun. */
function restOf(step: Step, now: number): Step {
  const [start, from, to, shape, variance] = step;
  return now <= from ? step : [start, now, to, shape, (variance * (to - now)) / (to - from), 0];
}

/** `all` the steps since the last candle, and those of them that are `left`. */
function caveatsOf(
  model: RangeModel,
  duration: number,
  index: number,
  all: Step[],
  left: Step[],
): Outlook['caveats'] {
  const caveats: Outlook['caveats'] = [];
  if (index + 1 < RANGE_HISTORY) caveats.push({ note: fewCandlesNote(index + 1, RANGE_HISTORY) });
  if (left[0][0] !== all[0][0])
    caveats.push({
      note: 'Candles have closed since the last one given, so the levels may not know the present pace.',
    });

  let count = 0;
  const untested = left.find(
    ([start], i) => start !== left[i - 1]?.[0] && ++count > longestHorizon(model.candles),
  );
  const note = shortHistoryNote(model, count);
  if (untested && note) caveats.push({ note, after: untested[1] });

  if (duration > HOUR) {
    caveats.push({
      note: 'The deadline is much less than a candle away, and candles this long do not show which of their hours are busy. Use a model of shorter candles.',
      before: left[0][1] + duration / 2,
    });
  }
  return caveats;
}
