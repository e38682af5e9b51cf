// Numbers are stored a run at a time, each run in the smallest encoding that gives back every bit.
import { damaged, type Cursor } from './frame.js';

/** The most numbers in a run. */
export const RUN_LENGTH = 2 ** 16;

/** A run's first byte. */
export const FLOAT64 = 0;
export const FLOAT32 = 1;
export const INTEGERS = 2;
export const DICTIONARY = 3;
export const MASKED = 4;

/** With the seven bits that may be left over from the last, a code this wide still fits an int32. */
export const MAX_WIDTH = 24;

/** The bits needed for codes from 0 to `largest`. Never 0, so that a file's size bounds what it can unpack to. */
export function widthFor(largest: number): number {
  return Math.max(1, 32 - Math.clz32(largest));
}

export function packedSize(count: number, width: number): number {
  return Math.ceil((count * width) / 8);
}

/** Writes each code less `least` in `width` bits, lowest bit first. */
export function pack(cursor: Cursor, codes: Float64Array, least: number, width: number): void {
  const { view } = cursor;
  let at = cursor.take(packedSize(codes.length, width));
  let [pending, bits] = [0, 0];
  for (let index = 0; index < codes.length; index++) {
    pending |= (codes[index] - least) << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>= 8) view.setUint8(at++, pending);
  }
  if (bits > 0) view.setUint8(at, pending);
}

function unpack(cursor: Cursor, codes: Float64Array, least: number, width: number): void {
  const { view } = cursor;
  let at = cursor.take(packedSize(codes.length, width));
  let [pending, bits] = [0, 0];
  for (let index = 0; index < codes.length; index++) {
    for (; bits < width; bits += 8) pending |= view.getUint8(at++) << bits;
    codes[index] = least + (pending & ((1 << width) - 1));
    pending >>= width;
    bits -= width;
  }
}

/** Fills `run`. An encoding may hold a run of an earlier one, so `latest` is the last that is allowed here. */
export function readRun(cursor: Cursor, run: Float64Array, latest: number = MASKED): void {
  const encoding = cursor.view.getUint8(cursor.take(1));
  if (encoding > latest) throw damaged(`a run of numbers has the unexpected encoding ${encoding}`);
  READERS[encoding](cursor, run);
}

const READERS = [readFloat64, readFloat32, readIntegers, readDictionary, readMasked];

function readFloat64(cursor: Cursor, run: Float64Array): void {
  const [{ view }, start] = [cursor, cursor.take(8 * run.length)];
  for (let index = 0; index < run.length; index++) run[index] = view.getFloat64(start + 8 * index, true);
}

function readFloat32(cursor: Cursor, run: Float64Array): void {
  const [{ view }, start] = [cursor, cursor.take(4 * run.length)];
  for (let index = 0; index < run.length; index++) run[index] = view.getFloat32(start + 4 * index, true);
}

function readIntegers(cursor: Cursor, run: Float64Array): void {
  const least = cursor.view.getInt32(cursor.take(4), true);
  const width = cursor.view.getUint8(cursor.take(1));
  if (width < 1 || width > MAX_WIDTH) throw damaged(`a run of integers is ${width} bits wide`);
  unpack(cursor, run, least, width);
}

function readDictionary(cursor: Cursor, run: Float64Array): void {
  const size = cursor.view.getUint16(cursor.take(2), true);
  if (size < 1 || size > run.length) throw damaged(`${run.length} numbers have a dictionary of ${size}`);
  const distinct = new Float64Array(size);
  readRun(cursor, distinct, INTEGERS);
  unpack(cursor, run, 0, widthFor(size - 1));
  for (let index = 0; index < run.length; index++) {
    if (run[index] >= size) throw damaged('a code lies outside its dictionary');
    run[index] = distinct[run[index] | 0];
  }
}

function readMasked(cursor: Cursor, run: Float64Array): void {
  const mask = cursor.bytes(packedSize(run.length, 1));
  let count = 0;
  for (let index = 0; index < run.length; index++) count += (mask[index >> 3] >> (index & 7)) & 1;
  readRun(cursor, run.subarray(0, count), DICTIONARY);
  // From the end, no number is overwritten before it has moved.
  for (let index = run.length - 1; index >= 0; index--)
    run[index] = (mask[index >> 3] >> (index & 7)) & 1 ? run[--count] : 0;
}
