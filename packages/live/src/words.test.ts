import { expect, test } from 'vitest';
import { model } from './page.fixture.js';
import { recordOf } from './words.js';

const range = { ...model.record.range, coverage: { 0.5: 0.5, 0.8: 0.8, 0.95: 0.95 }, groups: {} };
const sentenceOf = (changes, synthetic = false) =>
  recordOf({
    ...model,
    synthetic,
    record: { ...model.record, samples: 1200, edge: false, range, ...changes },
  }).sentence;

test('the record opens with its verdict', () => {
  expect(sentenceOf({})).toBe(
    'The levels held about as often as promised; the direction showed no edge, so buy and sell signals are unproven. The model was tested on 1,200 unseen candles.',
  );
  const coverage = { ...range.coverage, 0.95: 0.85 };
  expect(sentenceOf({ range: { ...range, coverage } })).toMatch(
    /^The 95% level held less often than promised/,
  );
});

test('it says when the candles were synthetic or damaged', () => {
  expect(sentenceOf({}, true)).toContain('unseen synthetic candles');
  expect(sentenceOf({ edge: true, damage: ['Rows were out of order.'] })).toMatch(
    /do not trust it.*look damaged/,
  );
});
