import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as svm from '../../index.js';

const viaText = (value) => JSON.parse(JSON.stringify(value));
const many = (make, length = 40) => Array.from({ length }, (_, i) => make(i));

it('standardizes numbers, codes categories one-hot, and marks what is missing', () => {
  const encoder = svm.fitEncoder([
    { age: 20, colour: 'red', member: true },
    { age: 40, colour: 'blue', member: false },
    { age: null, member: false },
  ]);
  expect(encoder.names.join()).toBe(
    'age,age missing,colour missing,colour=blue,colour=red,member=false,member=true',
  );
  expect([...encoder.transform({ member: true, colour: 'red', age: 50, other: {} })]).toEqual([
    2, 0, 0, 0, 1, 0, 1,
  ]);
  expect([...encoder.transform({ colour: 'green' })]).toEqual([0, 1, 0, 0, 0, 0, 0]);
});

it.each(['', ' ', 'NA', '?', 'null', null, undefined, NaN])(
  "reads a CSV library's text alike, with %j for no number",
  (gap) => {
    const typed = many((i) => ({ size: i % 7 ? i / 4 - 3 : null, kind: 'abc'[i % 3], flag: i % 2 === 0 }));
    const text = typed.map(({ size, kind, flag }) => ({
      '\ufeffsize': size === null ? gap : ` ${size.toExponential()}`,
      ' kind': ` ${kind}`,
      flag: String(flag).toUpperCase(),
    }));
    const encoder = svm.fitEncoder(typed);
    expect(svm.fitEncoder(text).toJSON()).toEqual(encoder.toJSON());
    expect(encoder.transformBatch(text)).toEqual(encoder.transformBatch(typed));
  },
);

it('takes any key and any category, and comes back from JSON', () => {
  const word = fc.constantFrom('__proto__', 'constructor', 'toJSON', 'length', 'indices', 'values', 'a', 'b');
  const record = fc.array(fc.tuple(word, fc.oneof(word, fc.integer({ min: 0, max: 3 }))), { minLength: 1 });
  const property = fc.property(fc.array(record.map(Object.fromEntries), { minLength: 1 }), (records) => {
    const encoder = svm.fitEncoder(records);
    expect(encoder.columns.map(({ name }) => name)).toEqual([...new Set(records.flatMap(Object.keys))]);
    expect(svm.encoderFromJSON(viaText(encoder)).transformBatch(viaText(records))).toEqual(
      encoder.transformBatch(records),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it.each([
  [(i) => ({ email: `user${i}@example.com` }), /"email" looks like identifiers.*40 different values in 40/],
  [(i) => ({ PassengerId: String(i) }), /"PassengerId" looks like identifiers/],
  [(i) => ({ id: Math.max(7 * i, 7) }), /"id" looks like identifiers.*39 different values in 40/],
  [(i) => ({ customerid: 500 - i }), /"customerid" looks like identifiers/],
  [(i) => ({ 'Order No.': i }), /"Order No." looks like identifiers/],
  [(i) => ({ day: `${1980 + i}-03-01` }), /"day" holds dates, such as "1980-03-01"/],
  [(i) => ({ '': i }), /"" looks like identifiers/],
  [(i) => ({ price: i === 7 ? 'ask' : i % 20 }), /"price" looks like numbers, but in record 7 it is "ask"/],
  [(i) => ({ price: `${i % 20},5` }), /"price" looks like numbers, but in record 0 it is "0,5"/],
  [(i) => ({ day: new Date(i) }), /record 0, "day" .* a Date/],
  [(i) => ({ size: 1 / i }), /record 0, "size" .* Infinity/],
  [(i) => (i ? [i] : { size: 1 }), /Record 1 must be an object/],
])('refuses %s', (make, message) => {
  expect(() => svm.fitEncoder(many(make))).toThrow(message);
});

it('takes whole numbers that all differ for a quantity, unless they are named and run as identifiers do', () => {
  const records = many((i) => ({ paid: 7 * i, year: 1980 + i, store_id: i % 20 }));
  expect(svm.fitEncoder(records).names).toEqual(['paid', 'year', 'store_id']);
});

it('reads a column as it is told to', () => {
  const records = many((i) => ({ id: i, year: 1980 + i, zip: 1000 + (i % 2) }));
  const fit = (columns) => svm.fitEncoder(records, { columns });
  expect(fit({ id: 'ignore', zip: 'category' }).names).toEqual(['year', 'zip=1000', 'zip=1001']);
  expect(() => fit({ ID: 'ignore' })).toThrow('No record has the column "ID"');
  expect(() => fit({ id: 'skip' })).toThrow(/but is "skip"/);
  expect(() => fit({ id: 'number' }).transform({ year: 'last' })).toThrow(/"year" must be a number/);
  expect(() => fit({ id: 'number' }).transform({ Year: 1990 })).toThrow(/any of the model's columns/);
});

it('makes any model one of records, which is stored whole', async () => {
  const records = many((i) => ({ colour: ['red', 'blue'][i % 2], size: i % 5 }));
  const labels = records.map(({ colour }) => (colour === 'red' ? 'stop' : 'go'));
  const encoder = svm.fitEncoder(records);
  const inner = await svm.trainLinearClassifier(encoder.transformBatch(records), labels, {
    probabilities: true,
  });
  const model = svm.encodedModel(inner, encoder);
  const restored = svm.modelFromJSON<typeof model>(viaText(model));
  expect(restored.predictBatch(records)).toEqual(labels);
  expect(restored.probabilities({ colour: 'red' })).toEqual(model.probabilities({ colour: 'red' }));
  await expect(svm.trainClassifier(records, labels)).rejects.toThrow(/For records, see fitEncoder/);
});
