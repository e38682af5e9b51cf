import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { denseRows, fitEncoder, parseLibsvmData } from '@golddigger/svm';
import { seededRandom } from '@golddigger/testing';
import { readText } from '../public/cases.js';

/** Rows held back to predict. */
export const TEST_ROWS = 2000;

/** The last `TEST_ROWS` are not for training. */
export interface Data {
  rows: Float64Array[];
  labels: number[];
}

/** Fashion-MNIST's first images, with pixels from 0 to 1. */
export function fashion(folder: string, count: number): Data {
  const [pixels, labels] = ['images-idx3', 'labels-idx1'].map((name) =>
    gunzipSync(readFileSync(join(folder, `train-${name}-ubyte.gz`))),
  );
  const image = (_: unknown, at: number): Float64Array =>
    new Float64Array(pixels.subarray(16 + 784 * at, 16 + 784 * (at + 1))).map((pixel) => pixel / 255);
  return {
    rows: Array.from({ length: count + TEST_ROWS }, image),
    labels: [...labels.subarray(8, 8 + count + TEST_ROWS)],
  };
}

/** Synthetic vectors of unit length. The classes overlap in 24 hidden directions, under noise in all. */
export function embeddings(count: number, columns: number, classes: number): Data {
  const { normal, uniform } = seededRandom(columns);
  const directions = Array.from({ length: 24 }, () => Float64Array.from({ length: columns }, normal));
  const centres = Array.from({ length: classes }, () => directions.map(() => 0.6 * normal()));
  const labels = Array.from({ length: count + TEST_ROWS }, () => Math.floor(classes * uniform()));
  const rows = labels.map((label) => {
    const row = new Float64Array(columns).map(() => 12 * (uniform() - 0.5));
    directions.forEach((direction, at) => {
      const weight = centres[label][at] + normal();
      for (let k = 0; k < columns; k++) row[k] += weight * direction[k];
    });
    const length = Math.hypot(...row);
    return row.map((value) => value / length);
  });
  return { rows, labels };
}

export function published(folder: string, name: string): Data {
  const [train, test] = ['train', 'test'].map((part) => parseLibsvmData(readText(folder, `${name}.${part}`)));
  return {
    rows: denseRows([...train.rows, ...test.rows.slice(0, TEST_ROWS)]).map((row) => new Float64Array(row)),
    labels: [...train.targets, ...test.targets.slice(0, TEST_ROWS)],
  };
}

/** With its numbers standardized, and a column for each category. */
export function adult(folder: string): Data {
  const [train, test] = ['train', 'test'].map((part) =>
    readText(folder, `adult-${part}.csv`)
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')),
  );
  const lines = [...train, ...test.slice(0, TEST_ROWS)];
  const records = lines.map((cells) => Object.fromEntries(cells.slice(0, -1).entries()));
  const encoder = fitEncoder(records.slice(0, train.length));
  return {
    rows: encoder.transformBatch(records).map((row) => Float64Array.from(row)),
    labels: lines.map((cells) => Number(cells[cells.length - 1].includes('>'))),
  };
}

/** The same problem to seven digits, with no value that two rows share. */
export function withoutZeros({ rows, labels }: Data): Data {
  const { uniform } = seededRandom(1);
  return { rows: rows.map((row) => row.map((value) => value + 1e-7 * uniform())), labels };
}
