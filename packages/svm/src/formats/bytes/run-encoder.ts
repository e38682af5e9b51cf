import type { Cursor } from './frame.js';
import {
  DICTIONARY,
  FLOAT32,
  FLOAT64,
  INTEGERS,
  MASKED,
  MAX_WIDTH,
  pack,
  packedSize,
  RUN_LENGTH,
  widthFor,
} from './runs.js';

/** Something whose size is known before it is written, so that all the bytes can be allocated once. */
export interface Encoded {
  readonly size: number;
  write(cursor: Cursor): void;
}

/** The search for a dictionary gives up past this many numbers, so that measurements cost little time. */
const MOST_DISTINCT = 1024;

/** Chooses each run's encoding. What it returns shares its working arrays, and is good until the next call. */
export class RunEncoder {
  readonly #nonzeros = new Float64Array(RUN_LENGTH);
  readonly #codes = new Float64Array(RUN_LENGTH);
  readonly #distinct = new Float64Array(MOST_DISTINCT);
  /** An open-addressed hash table: each slot is 0, or one more than a place in `#distinct`. */
  readonly #slots = new Uint16Array(8 * MOST_DISTINCT);

  encode(run: Float64Array): Encoded {
    const whole = this.#unmasked(run);
    const count = keepNonzeros(run, this.#nonzeros);
    const maskSize = packedSize(run.length, 1);
    // The zeros must take more room than a mask and the heading of a second run would.
    if (whole.size * (1 - count / run.length) <= maskSize + 8) return whole;
    const rest = this.#unmasked(this.#nonzeros.subarray(0, count));
    return tagged(MASKED, maskSize + rest.size, (cursor) => {
      markNonzeros(run, cursor.bytes(maskSize));
      rest.write(cursor);
    });
  }

  #unmasked(run: Float64Array): Encoded {
    const direct = plain(run);
    const count = this.#findDistinct(run, Math.min(MOST_DISTINCT, run.length >> 1));
    if (count === 0) return direct;
    const [distinct, width] = [plain(this.#distinct.subarray(0, count)), widthFor(count - 1)];
    const coded = tagged(DICTIONARY, 2 + distinct.size + packedSize(run.length, width), (cursor) => {
      cursor.view.setUint16(cursor.take(2), count, true);
      distinct.write(cursor);
      pack(cursor, this.#codes.subarray(0, run.length), 0, width);
    });
    return coded.size < direct.size ? coded : direct;
  }

  /** Fills `#distinct` and `#codes`, and returns how many numbers differ: 0 if over `most` do. */
  #findDistinct(run: Float64Array, most: number): number {
    const [codes, distinct, slots] = [this.#codes, this.#distinct, this.#slots];
    const [words, known] = [wordsOf(run), wordsOf(distinct)];
    const bits = widthFor(4 * most);
    slots.fill(0, 0, 1 << bits);
    let count = 0;
    for (let index = 0; index < run.length; index++) {
      const first = words[2 * index];
      const second = words[2 * index + 1];
      let slot = Math.imul(Math.imul(first, 0x85ebca6b) ^ second, 0x9e3779b1) >>> (32 - bits);
      let code = slots[slot] - 1;
      while (code >= 0 && (known[2 * code] !== first || known[2 * code + 1] !== second)) {
        slot = (slot + 1) & ((1 << bits) - 1);
        code = slots[slot] - 1;
      }
      if (code < 0) {
        if (count === most) return 0;
        distinct[(code = count)] = run[index];
        slots[slot] = ++count;
      }
      codes[index] = code;
    }
    return count;
  }
}

/** The two halves of each number's bits. Comparing those keeps -0 apart from 0. */
function wordsOf(run: Float64Array): Int32Array {
  return new Int32Array(run.buffer, run.byteOffset, 2 * run.length);
}

/** 1 or 0, without a branch: zeros come at random, and a wrong guess costs more than the rest of the loop. */
function isNonzero(words: Int32Array, index: number): number {
  const bits = words[2 * index] | words[2 * index + 1];
  return (bits | (~bits + 1)) >>> 31;
}

function keepNonzeros(run: Float64Array, into: Float64Array): number {
  const words = wordsOf(run);
  let count = 0;
  for (let index = 0; index < run.length; index++) {
    into[count] = run[index];
    count += isNonzero(words, index);
  }
  return count;
}

function markNonzeros(run: Float64Array, mask: Uint8Array): void {
  const words = wordsOf(run);
  for (let index = 0; index < run.length; index++) mask[index >> 3] |= isNonzero(words, index) << (index & 7);
}

function tagged(encoding: number, size: number, write: Encoded['write']): Encoded {
  return {
    size: 1 + size,
    write(cursor) {
      cursor.view.setUint8(cursor.take(1), encoding);
      write(cursor);
    },
  };
}

/** The smallest encoding that holds no other. */
function plain(run: Float64Array): Encoded {
  const [asIntegers, asFloats] = [integers(run), floats(run)];
  return asIntegers && asIntegers.size < asFloats.size ? asIntegers : asFloats;
}

function integers(run: Float64Array): Encoded | undefined {
  let [least, largest] = [run[0], run[0]];
  for (let index = 0; index < run.length; index++) {
    const value = run[index];
    if (!Object.is(value | 0, value)) return undefined;
    if (value < least) least = value;
    if (value > largest) largest = value;
  }
  if (!(largest - least < 2 ** MAX_WIDTH)) return undefined;
  const width = widthFor(largest - least);
  return tagged(INTEGERS, 5 + packedSize(run.length, width), (cursor) => {
    cursor.view.setInt32(cursor.take(4), least, true);
    cursor.view.setUint8(cursor.take(1), width);
    pack(cursor, run, least, width);
  });
}

function floats(run: Float64Array): Encoded {
  for (let index = 0; index < run.length; index++) {
    if (Math.fround(run[index]) !== run[index])
      return tagged(FLOAT64, 8 * run.length, (cursor) => writeFloat64(cursor, run));
  }
  return tagged(FLOAT32, 4 * run.length, (cursor) => writeFloat32(cursor, run));
}

function writeFloat64(cursor: Cursor, run: Float64Array): void {
  const [{ view }, start] = [cursor, cursor.take(8 * run.length)];
  for (let index = 0; index < run.length; index++) view.setFloat64(start + 8 * index, run[index], true);
}

function writeFloat32(cursor: Cursor, run: Float64Array): void {
  const [{ view }, start] = [cursor, cursor.take(4 * run.length)];
  for (let index = 0; index < run.length; index++) view.setFloat32(start + 4 * index, run[index], true);
}
