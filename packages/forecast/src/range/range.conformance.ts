import { expect, test } from 'vitest';
import { fitForecaster, forecastCandles, judgeForecasts, scoreOutcomes } from '../index.js';
import { realCandles } from '../reference.fixture.js';

/** Eight refits over the later half. The direction model plays no part, so it is kept small. */
async function walkForward(timeframe) {
  const candles = await realCandles(timeframe);
  const start = (fold) => Math.floor(candles.length * (0.5 + fold / 16));
  const folds = [];
  let model;
  for (let fold = 0; fold < 8; fold++) {
    const [from, to] = [start(fold), start(fold + 1)];
    model = await fitForecaster(candles.slice(0, from), { timeframe, maxSamples: 300 });
    folds.push(judgeForecasts(model, candles, forecastCandles(model, candles, { spread: 0.4, from, to })));
  }
  return scoreOutcomes(folds.flat(), model).range;
}

test.each([
  ['m15', 0.15, 0.95],
  ['h1', 0.15, 1],
  ['d1', 0, 1],
])(
  'walking forward on %s, the range beats scaled ATR and keeps its promises',
  async (timeframe, lead, ratio) => {
    const { r2, atrR2, pinballRatio, coverage } = await walkForward(timeframe);
    expect(r2 - atrR2).toBeGreaterThanOrEqual(lead);
    expect(pinballRatio).toBeLessThanOrEqual(ratio);
    for (const [promised, held] of Object.entries(coverage))
      expect(Math.abs(held - promised)).toBeLessThanOrEqual(0.02);
  },
);
