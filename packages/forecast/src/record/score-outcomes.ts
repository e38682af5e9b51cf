import { refuseMisspelt } from '@golddigger/candles';
import type { Outcome } from './outcome.js';
import { SIGNIFICANCE_LEVEL, type ForecastRecord } from './record.js';
import { scoreDirection } from './score-direction.js';
import { scoreRange } from './score-range.js';

/** Scores outcomes, which must be in time order and have range levels, against zero and scaled ATR. */
export function scoreOutcomes(
  outcomes: readonly Outcome[],
  { horizon, damage }: { horizon: number; damage?: string[] },
): ForecastRecord;
export function scoreOutcomes(
  outcomes: readonly Outcome[],
  options: { horizon: number; damage?: string[] },
): ForecastRecord {
  refuseMisspelt(options, ['horizon', 'damage']);
  const { horizon, damage = [] } = options;
  if (outcomes.length === 0) throw new RangeError('There are no outcomes to score.');
  const direction = scoreDirection(outcomes, horizon);
  return {
    edge: direction.pValue < SIGNIFICANCE_LEVEL,
    direction,
    range: scoreRange(outcomes),
    samples: outcomes.length,
    span: { from: outcomes[0].forecast.timestamp, to: outcomes[outcomes.length - 1].forecast.timestamp },
    ...(damage.length > 0 && { damage }),
  };
}
