// The outside of the format: a signature, a version and a length before the content, and a checksum after it.
// docs/storing.md gives the whole layout.
import { show } from '../../input/checks.js';
import { crc32 } from './crc32.js';

/** "\x89GDSVM\r\n". Like PNG's, it does not survive being handled as text. */
const SIGNATURE = [0x89, 0x47, 0x44, 0x53, 0x56, 0x4d, 0x0d, 0x0a];
const VERSION = 1;
const VERSION_AT = 8;
const LENGTH_AT = 12;
const CONTENT_AT = 20;
const CHECKSUM_BYTES = 4;

/** `Uint8Array<ArrayBuffer>`, which `Blob` and `fetch` require, in words that TypeScript before 5.7 can read too. */
export type Bytes = ReturnType<Uint8Array['slice']>;

export function damaged(cause: string): RangeError {
  return new RangeError(`The model's bytes are damaged: ${cause}.`);
}

/** A place in the content, which moves on as that is read or written. */
export class Cursor {
  #at = 0;

  constructor(readonly view: DataView) {}

  get left(): number {
    return this.view.byteLength - this.#at;
  }

  /** Passes `length` bytes, and returns where they start. */
  take(length: number): number {
    if (length > this.left) throw damaged('they describe more than they hold');
    return (this.#at += length) - length;
  }

  /** The same, but returns a view of them. */
  bytes(length: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + this.take(length), length);
  }
}

/** Frames the `size` bytes that `write` supplies. */
export function framed(size: number, write: (cursor: Cursor) => void): Bytes {
  const end = CONTENT_AT + size;
  const bytes = new Uint8Array(end + CHECKSUM_BYTES);
  const view = new DataView(bytes.buffer);
  bytes.set(SIGNATURE);
  view.setUint32(VERSION_AT, VERSION, true);
  view.setBigUint64(LENGTH_AT, BigInt(bytes.length), true);
  write(new Cursor(new DataView(bytes.buffer, CONTENT_AT, size)));
  view.setUint32(end, crc32(view, end), true);
  return bytes;
}

/** The content of a frame that is whole. */
export function unframed(given: unknown): Cursor {
  const bytes = toBytes(given);
  const { buffer, byteOffset, length } = bytes;
  checkSignature(bytes);
  if (length < CONTENT_AT + CHECKSUM_BYTES) throw damaged(`they are cut short, at a length of ${length}`);
  const view = new DataView(buffer, byteOffset, length);
  const version = view.getUint32(VERSION_AT, true);
  if (version !== VERSION) {
    throw new RangeError(
      `The model's bytes have format version ${version}, and this release reads ${VERSION}. Unless they are damaged, a later release wrote them: update @golddigger/svm.`,
    );
  }
  const stated = view.getBigUint64(LENGTH_AT, true);
  if (stated > length) throw damaged(`they are cut short, at ${length} of ${stated}`);
  if (stated < length) throw damaged(`there are ${length} where ${stated} are expected`);
  const end = length - CHECKSUM_BYTES;
  if (view.getUint32(end, true) !== crc32(view, end)) throw damaged('their checksum does not match');
  return new Cursor(new DataView(buffer, byteOffset + CONTENT_AT, end - CONTENT_AT));
}

function toBytes(given: unknown): Uint8Array {
  // `instanceof` would refuse the buffers of another realm, as under Jest.
  const isBuffer = /ArrayBuffer]$/.test(Object.prototype.toString.call(given));
  if (!isBuffer && !ArrayBuffer.isView(given)) {
    const found = given instanceof Promise ? 'a promise: await it first' : show(given);
    const remedy = typeof given === 'string' ? ' Read the file without an encoding.' : '';
    const other = given instanceof Promise ? '' : ' For JSON, call modelFromJSON.';
    throw new TypeError(`bytes must be a Uint8Array or an ArrayBuffer, but is ${found}.${remedy}${other}`);
  }
  return ArrayBuffer.isView(given)
    ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength)
    : new Uint8Array(given as ArrayBuffer);
}

function checkSignature(bytes: Uint8Array): void {
  if (bytes.subarray(0, SIGNATURE.length).every((byte, at) => byte === SIGNATURE[at])) return;
  const start = new TextDecoder().decode(bytes.slice(0, 40));
  if (/^\s*\{/.test(start))
    throw new TypeError('These bytes are JSON text: parse it, and call modelFromJSON.');
  throw new TypeError('These bytes were not written by modelToBytes, or their start is damaged.');
}
