import { meanAboveZero } from './mean-test.js';
import { meanOf, shareGained } from './mean.js';
import type { Outcome } from './outcomes.js';
import type { DirectionScore } from './record.js';

/**
 * Beating zero is not enough for an edge. In a rising market a constant beats zero, and so does a model that learns
 * when wicks point down, as they do in bid candles whenever the spread widens; neither tells a trader when to trade.
 * So the forecasts must also move with the closes, both taken about their means. Requiring both tests keeps the level.
 */
export function scoreDirection(outcomes: readonly Outcome[], horizon: number): DirectionScore {
  const calls = outcomes.map(({ forecast, label, closeReturn }) => ({
    predicted: forecast.logReturn,
    label,
    closeReturn,
  }));
  const meanCall = meanOf(calls, ({ predicted }) => predicted);
  const meanReturn = meanOf(calls, ({ closeReturn }) => closeReturn);
  const gains = calls.map(({ predicted, label }) => label ** 2 - (label - predicted) ** 2);
  const timing = calls.map(
    ({ predicted, closeReturn }) => (predicted - meanCall) * (closeReturn - meanReturn),
  );
  // A constant's deviations from its own mean are rounding errors, which must not be tested.
  const constant = calls.every(({ predicted }) => predicted === calls[0].predicted);
  const pValues = [gains, timing].map((values) => meanAboveZero(values, { overlap: horizon }).pValue);
  return {
    skill: shareGained(
      meanOf(calls, ({ predicted, label }) => (label - predicted) ** 2),
      meanOf(calls, ({ label }) => label ** 2),
    ),
    hitRate: meanOf(calls, ({ predicted, label }) => Number(predicted * label > 0)),
    pValue: constant ? 1 : Math.max(...pValues),
  };
}
