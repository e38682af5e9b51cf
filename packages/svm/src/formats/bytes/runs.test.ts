import { crc32 as zlibCrc32 } from 'node:zlib';
import { seededRandom } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { crc32 } from './crc32.js';
import { Cursor } from './frame.js';
import { RunEncoder } from './run-encoder.js';
import { readRun, RUN_LENGTH } from './runs.js';

const random = seededRandom(1);
const below = (end) => Math.floor(random.uniform() * end);
const oneOf = (values) => values[below(values.length)];
const cursorOver = (bytes) => new Cursor(new DataView(bytes.buffer));
const encoder = new RunEncoder();

/** Checks that the run comes back bit for bit from exactly the size that was stated, and returns that size. */
function storedSize(run) {
  const encoded = encoder.encode(run);
  const bytes = new Uint8Array(encoded.size);
  const [writing, reading, back] = [
    cursorOver(bytes),
    cursorOver(bytes),
    new Float64Array(run.length).fill(7),
  ];
  encoded.write(writing);
  readRun(reading, back);
  expect([writing.left, reading.left]).toEqual([0, 0]);
  expect(Buffer.from(back.buffer).equals(Buffer.from(run.buffer))).toBe(true);
  return bytes.length;
}

const EDGES = [0, -0, 1, 2 ** 24, 2 ** 24 + 1, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 5e-324, 1e308, 1e39, 0.1];

describe('a run of numbers', () => {
  it.each([
    ['float64', 64, () => random.normal()],
    ['float32', 32, () => Math.fround(random.normal())],
    ['0 and 1', 1, () => below(2)],
    ['zeros', 1, () => 0],
    ['0 and -0', 1, () => oneOf([0, -0])],
    ['two standardized levels', 1, () => oneOf([-0.3, 2.7])],
    ['signed bytes', 8, () => below(256) - 128],
    ['bytes over 255', 8.25, () => below(256) / 255],
    ['integers of 24 bits', 24, () => below(2 ** 24) - 2 ** 31],
    ['one nonzero in ten', 7.6, () => (below(10) === 0 ? random.normal() : 0)],
  ])('of %s takes %d bits each', (_, bits, draw) => {
    const run = Float64Array.from({ length: RUN_LENGTH }, draw);
    expect(storedSize(run)).toBeLessThan((bits * RUN_LENGTH) / 8 + 24);
  });

  it('comes back exactly, whatever is mixed in it, and never takes more than float64 would', () => {
    for (let trial = 0; trial < 1500; trial++) {
      const [span, least] = [2 ** below(27), oneOf([0, -5, 2 ** 31 - 9, -(2 ** 31)])];
      const draws = [
        () => 0,
        () => least + below(span),
        () => oneOf(EDGES),
        () => below(span) / 4,
        random.normal,
      ];
      const [usual, rare, odds] = [oneOf(draws), oneOf(draws), oneOf([2, 30, 1e9])];
      const length = 1 + below(oneOf([4, 70, 3000]));
      const run = Float64Array.from({ length }, () => (below(odds) === 0 ? rare() : usual()));
      expect(storedSize(run)).toBeLessThanOrEqual(1 + 8 * length);
    }
  });

  it.each([
    [[5], /unexpected encoding 5/],
    [[4, 15, 4], /unexpected encoding 4/],
    [[2, 0, 0, 0, 0, 0], /0 bits wide/],
    [[2, 0, 0, 0, 0, 25], /25 bits wide/],
    [[3, 5, 0], /dictionary of 5/],
    [[3, 1, 0, 1, 0, 0, 0, 0, 2], /outside its dictionary/],
    [[0, 0, 0], /more than they hold/],
  ])('is refused as %j', (bytes, message) => {
    expect(() => readRun(cursorOver(Uint8Array.from(bytes)), new Float64Array(4))).toThrow(message);
  });
});

it("has zlib's checksum", () => {
  const bytes = Uint8Array.from({ length: 5000 }, () => below(256));
  for (const length of [0, 1, 7, 8, 9, 23, 5000])
    expect(crc32(new DataView(bytes.buffer), length)).toBe(zlibCrc32(bytes.subarray(0, length)));
});
