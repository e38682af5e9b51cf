import { meanAboveZero } from './mean-test.js';
import { meanOf, shareGained } from './mean.js';
import type { Outcome } from './outcomes.js';
import type { DirectionScore } from './record.js';

/**
 * Beating zero is not enough for an edge. A model that learns when wicks point down, as they do in bid candles
 * whenever the spread widens, beats zero and earns nothing: so a position sized by the forecast must gain by the
 * deadline's close. In a rising market a constant passes both: so the gain must remain once forecasts and returns are
 * taken about their means. Since all three tests must pass, the largest p-value needs no correction.
 */
export function scoreDirection(outcomes: readonly Outcome[], horizon: number): DirectionScore {
  const calls = outcomes.map(({ forecast }) => forecast.logReturn);
  const meanCall = meanOf(calls, (call) => call);
  const meanReturn = meanOf(outcomes, ({ closeReturn }) => closeReturn);
  const errors = outcomes.map(({ label }, i) => (label - calls[i]) ** 2);

  const beatsZero = outcomes.map(({ label }, i) => label ** 2 - errors[i]);
  const earns = outcomes.map(({ closeReturn }, i) => calls[i] * closeReturn);
  const times = outcomes.map(({ closeReturn }, i) => (calls[i] - meanCall) * (closeReturn - meanReturn));
  const pValues = [beatsZero, earns, times].map((values) => meanAboveZero(values, { overlap: horizon }).pValue);
  // A constant's deviations from its own mean are rounding errors, which must not be tested.
  const constant = calls.every((call) => call === calls[0]);
  return {
    skill: shareGained(
      meanOf(errors, (error) => error),
      meanOf(outcomes, ({ label }) => label ** 2),
    ),
    hitRate: meanOf(outcomes, ({ label }, i) => Number(calls[i] * label > 0)),
    pValue: constant ? 1 : Math.max(...pValues),
  };
}
