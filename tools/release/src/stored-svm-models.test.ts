import { readFileSync } from 'node:fs';
import { modelFromJSON } from '@golddigger/svm';
import { describe, expect, test } from 'vitest';

const examples = ['models', 'later-models'].flatMap((name) =>
  readFileSync(new URL(`../svm-format-1/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
);
const closely = (values) =>
  values.map((value) => (typeof value === 'string' ? value : expect.closeTo(value, 11)));

describe.each(examples)('the stored $name', ({ json, rows, predictions, probabilities, decisions }) => {
  test('loads with every field', () => {
    expect(modelFromJSON(json).toJSON()).toMatchObject(json);
  });

  test('predicts what it did', () => {
    const model = modelFromJSON(json);
    expect([...model.predictBatch(rows)]).toEqual(closely(predictions));
    expect(rows.map((row) => model.predict(row))).toEqual(closely(predictions));
    expect(model.pairs?.map((pair) => [...pair.model.predictBatch(rows)])).toEqual(decisions?.map(closely));
    if (probabilities)
      expect(rows.map((row) => [...model.probabilities(row)])).toEqual(probabilities.map(closely));
  });
});
