import { runInNewContext } from 'node:vm';
import { crc32 } from 'node:zlib';
import { seededRandom } from '@golddigger/testing';
import { Kernel as MlKernel } from 'ml-kernel';
import { describe, expect, it } from 'vitest';
import * as svm from '../../index.js';
import { asCustom, samples } from '../../methods/samples.fixture.js';

const { modelFromBytes, modelToBytes } = svm;
const random = seededRandom(2);
const kernel = svm.rbf(0.5);
const { rows, labels, targets } = samples(40, 1);
const words = targets.map((target) => (target > 0.5 ? 'hög' : target > -0.5 ? '\ud800"' : '$block'));
const answers = labels.map((label) => (label > 0 ? 'yes' : 'no'));
const sparse = rows.map((values, row) => ({ indices: [row % 7, 40 + row], values }));
const records = rows.map(([size, other]) => ({ size, $block: other > 0 ? 'red' : 'blue' }));
const encoder = svm.fitEncoder(records);
const pca = svm.fitPcaNormalizer(rows);
const classify = (given = rows, names: svm.Label[] = words) =>
  svm.trainClassifier(given, names, { kernel, probabilities: true });
const withVectors = (supportVectors, features?) =>
  svm.kernelModel({
    kernel,
    supportVectors,
    features,
    coefficients: supportVectors.map(random.normal),
    bias: -0,
  });

const calibrated = async () => svm.calibratedModel(await classify(rows, answers), rows, answers);
const kinds: [string, () => unknown, unknown[]?][] = [
  ['a regression', () => svm.trainNuSvr(rows, targets, { kernel })],
  ['a classifier of strings', classify],
  ['a classifier of numbers', () => classify(rows, labels)],
  ['one pair of a classifier', async () => (await classify()).pairs[1].model],
  ["LIBSVM's classifier", async () => svm.modelFromLibsvm(svm.modelToLibsvm(await classify(rows, labels)))],
  ['open sparse vectors', () => classify(sparse), [...sparse, { indices: [999], values: [1] }]],
  [
    'sparse vectors of a stated width',
    () => withVectors([...sparse, { indices: [], values: [] }], 90),
    sparse,
  ],
  ['sparse vectors with no zeros', () => withVectors(rows.map((values) => ({ indices: [0, 1], values })))],
  ['dense vectors of mostly zeros', () => withVectors(svm.denseRows(sparse)), sparse],
  ['no vectors', () => withVectors([], 2)],
  ['an ml-kernel', () => svm.trainSvr(rows, targets, { kernel: new MlKernel('laplacian', { sigma: 2 }) })],
  ['a centroid', () => svm.trainCentroid(rows, { kernel: svm.offsetKernel(kernel, 1) })],
  ['clusters', () => svm.trainKernelKMeans(rows, { kernel, clusters: 3 })],
  ['a linear regression', () => svm.trainLinearSvr(sparse, targets), sparse],
  ['a linear classifier', () => svm.trainLinearClassifier(rows, words, { probabilities: true })],
  ['a perceptron', () => svm.trainMlp(rows, targets)],
  ['a calibrated classifier', calibrated],
  ['a normalized model', async () => svm.normalizedModel(await calibrated(), pca)],
  [
    'an encoded model',
    async () => svm.encodedModel(await classify(encoder.transformBatch(records)), encoder),
    records,
  ],
];

describe('a model in bytes', () => {
  it.each(kinds)('comes back the same: %s', async (_, make, queries = rows) => {
    const model = await make();
    const bytes = modelToBytes(model);
    const restored = modelFromBytes(bytes);
    expect(modelToBytes(restored)).toEqual(bytes);
    bytes.fill(255);
    expect(restored.toJSON()).toStrictEqual(model.toJSON());
    expect(Object.keys(restored)).toEqual(Object.keys(model));
    expect(restored.predictBatch(queries)).toEqual(model.predictBatch(queries));
    expect(restored.predict(queries[0])).toBe(model.predict(queries[0]));
  });

  it('holds the vectors of a wrapped model as one block', async () => {
    const outline = outlineOf(modelToBytes(svm.normalizedModel(await calibrated(), pca)));
    expect(outline).toContain(`"supportVectors":{"$block":`);
  });

  it('needs a custom kernel again', async () => {
    const custom = asCustom(kernel);
    const model = await svm.trainSvr(rows, targets, { kernel: custom });
    const bytes = modelToBytes(model);
    expect(modelFromBytes(bytes, { kernel: custom }).predictBatch(rows)).toEqual(model.predictBatch(rows));
    expect(() => modelFromBytes(bytes)).toThrow(/pass it as { kernel }/);
    expect(() => modelFromBytes(bytes, { kernal: custom })).toThrow(/kernal/);
  });

  it.each([
    [70_000, 3],
    [300, 71],
  ])('stores each of %d rows of %d columns in what its column needs', (count, features) => {
    const cell = (_, column) => (column === 1 ? random.normal() : Number(random.uniform() < 0.5));
    const model = withVectors(Array.from({ length: count }, () => Array.from({ length: features }, cell)));
    const bytes = modelToBytes(model);
    expect(bytes.length).toBeLessThan(count * (16 + features / 8) + 8 * features + 300);
    expect(JSON.stringify(modelFromBytes(bytes)) === JSON.stringify(model)).toBe(true);
  });

  it('stores sparse vectors that span several runs', () => {
    const rowAt = (_, row) => ({ indices: [row % 9, 4e7 + row], values: [1, row + 0.1] });
    const model = withVectors(Array.from({ length: 70_000 }, rowAt));
    expect(JSON.stringify(modelFromBytes(modelToBytes(model))) === JSON.stringify(model)).toBe(true);
  });

  it('opens from any kind of buffer, at any offset', () => {
    const model = withVectors(rows);
    const bytes = modelToBytes(model);
    const shared = new SharedArrayBuffer(bytes.length);
    new Uint8Array(shared).set(bytes);
    const padded = Buffer.concat([Buffer.alloc(3), bytes, Buffer.alloc(2)]).subarray(3, -2);
    const foreign = runInNewContext('Uint8Array.from(bytes)', { bytes });
    for (const given of [bytes.buffer, shared, padded, foreign, foreign.buffer])
      expect(modelFromBytes(given).toJSON()).toEqual(model.toJSON());
  });

  it('is made only from a model', () => {
    expect(() => modelToBytes(Promise.resolve())).toThrow(/await it first/);
    expect(() => modelToBytes(new svm.OnlineKrls({ kernel }))).toThrow('pass its model()');
    expect(() => modelToBytes(pca)).toThrow(/must be a trained model/);
    expect(() => modelToBytes({ predictBatch() {} })).toThrow(/has no toJSON/);
  });
});

function outlineOf(bytes) {
  return Buffer.from(bytes).toString('utf8', 24, 24 + Buffer.from(bytes).readUInt32LE(20));
}

/** The bytes with another outline, or other blocks, under a right length and checksum. */
function rewritten(bytes, outline, blocks = (old) => old) {
  const [old, text] = [Buffer.from(bytes), Buffer.from(outline(outlineOf(bytes)))];
  const rest = blocks(old.subarray(24 + old.readUInt32LE(20), -4));
  const made = Buffer.concat([old.subarray(0, 24), text, rest, Buffer.alloc(4)]);
  made.writeBigUInt64LE(BigInt(made.length), 12);
  made.writeUInt32LE(text.length, 20);
  made.writeUInt32LE(crc32(made.subarray(0, -4)), made.length - 4);
  return made;
}

describe('damaged bytes', () => {
  const dense = modelToBytes(withVectors(rows.slice(0, 3)));
  const thin = modelToBytes(withVectors(sparse.slice(0, 3)));
  const errorOf = (bytes) => {
    try {
      modelFromBytes(bytes);
      return 'opened';
    } catch (error) {
      return error.message;
    }
  };

  it('are refused after any flipped bit, cut or addition', () => {
    for (let at = 0; at < dense.length; at++) {
      expect(errorOf(dense.subarray(0, at))).toMatch(/cut short/);
      for (let bit = 0; bit < 8; bit++)
        expect(errorOf(dense.with(at, dense[at] ^ (1 << bit)))).toMatch(/damaged/);
    }
    expect(errorOf(Uint8Array.of(...dense, 0))).toMatch(
      `${dense.length + 1} where ${dense.length} are expected`,
    );
  });

  it('are told from a later version, JSON and other things', () => {
    const text = JSON.stringify(modelFromBytes(dense));
    expect(errorOf(dense.with(8, 2))).toMatch(/version 2, and this release reads 1.*update/);
    expect(errorOf(Buffer.from(text))).toMatch(/are JSON text/);
    expect(errorOf(Buffer.from(Buffer.from(dense).toString()))).toMatch(/not written by modelToBytes/);
    expect(errorOf(text)).toMatch(/without an encoding/);
    expect(errorOf(JSON.parse(text))).toMatch(/call modelFromJSON/);
    expect(errorOf(Promise.resolve(dense))).toMatch(/await it first/);
    expect(() => svm.modelFromJSON(dense)).toThrow(/call modelFromBytes/);
  });

  it.each([
    [dense, '"features":2', '"features":3', /has 2 columns where 3 are expected/],
    [dense, '"gamma":0.5', '"gamma":-1', /gamma must be/],
    [dense, '"-0"', '"NaN"', /bias must be a finite number/],
    [dense, '"rows",3,2', '"rows",2,3', /has 3 columns where 2/],
    [dense, '"rows",3,2', '"rows",1e8,2', /more than they hold/],
    [dense, '"rows",3,2', '"columns",1e15,0', /no proper shape/],
    [dense, '"list",3', '"list",-3', /no proper shape/],
    [dense, '"list",3', '"list",2', /more than they describe/],
    [dense, '{', '[', /not JSON/],
    [thin, /43/g, '41', /row 1 has the index 41, and there are 41 columns/],
    [thin, '43,6', '43,5', /do not add up to 5/],
  ])('are refused under a right checksum, case %#', (bytes, from, to, message) => {
    expect(errorOf(rewritten(bytes, (text) => text.replace(from, to)))).toMatch(message);
  });

  it('are refused for a value that JSON would be refused for', () => {
    const withValue = (bytes, value) =>
      rewritten(bytes, String, (blocks) => {
        blocks.writeDoubleLE(value, blocks.indexOf(Buffer.from(Float64Array.of(rows[1][0]).buffer)));
        return blocks;
      });
    expect(errorOf(withValue(dense, NaN))).toMatch('In supportVectors, row 1, column 0 must be a finite');
    expect(errorOf(withValue(thin, Infinity))).toMatch('In sparseVectors, row 1, column 1 must be a finite');
    expect(errorOf(withValue(thin, 0))).toMatch('has a 0 among its nonzeros');
  });

  it('open as a sound model or not at all, when a block changes under a right checksum', () => {
    for (const bytes of [dense, thin]) {
      for (let trial = 0; trial < 500; trial++) {
        const changed = rewritten(bytes, String, (blocks) =>
          blocks.with(Math.floor(random.uniform() * blocks.length), random.uniform() * 256),
        );
        const error = errorOf(changed);
        if (error === 'opened') svm.modelFromJSON(JSON.parse(JSON.stringify(modelFromBytes(changed))));
        else expect(error).toMatch(/damaged|^In \w+, row/);
      }
    }
  });
});
