import { readFileSync } from 'node:fs';
import { modelFromBytes, modelFromJSON } from '@golddigger/svm';
import { describe, expect, test } from 'vitest';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url));
const linesOf = (path) =>
  String(read(path))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const examples = ['models', 'later-models'].flatMap((name) => linesOf(`svm-format-1/${name}.jsonl`));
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

describe('the stored bytes', () => {
  test.each(linesOf('svm-bytes-1/models.jsonl'))(
    'of the $name hold what its JSON does',
    ({ name, base64 }) => {
      const { json, rows, predictions } = examples.find((example) => example.name === name);
      const model = modelFromBytes(Buffer.from(base64, 'base64'));
      expect(model.toJSON()).toMatchObject(json);
      expect([...model.predictBatch(rows)]).toEqual(closely(predictions));
    },
  );

  test('of a table in columns hold the numbers of its formula', () => {
    const rowAt = (_, row) => [
      row % 2,
      [-0.3, 2.7, 0.1][row % 3],
      row % 997 === 0 ? row / 7 : 0,
      row % 991 === 0 ? row + 0.5 : 0,
    ];
    const { supportVectors, coefficients } = modelFromBytes(read('svm-bytes-1/columns.dat'));
    expect(String(supportVectors) === String(Array.from({ length: 65_600 }, rowAt))).toBe(true);
    expect(new Set(coefficients)).toEqual(new Set([-1]));
  });
});
