// The first write to fresh memory can take ten times as long as checking and copying a value does, and a third of a
// fit. So large arrays ask for huge pages, and a table that a fit has finished with is offered to the next, until the
// garbage collector wants it.

/** Two huge pages. */
const LARGE_BYTES = 2 ** 22;

let askForHugePages: ((bytes: Uint8Array) => void) | undefined;
let spare: WeakRef<ArrayBufferLike> | undefined;

/** Only native code can ask, so whoever knows where the addon is says how. */
export function useHugePages(ask: (bytes: Uint8Array) => void): void {
  askForHugePages = ask;
}

/** Says that `bytes` will be filled from their start, though perhaps not far. */
export function willFill(bytes: Uint8Array): void {
  if (bytes.length >= LARGE_BYTES) askForHugePages?.(bytes);
}

/** `length` zeros, most of which are about to be overwritten. */
export function freshValues(length: number): Float64Array {
  const values = new Float64Array(length);
  if (length * 8 >= LARGE_BYTES) willFill(new Uint8Array(values.buffer));
  return values;
}

/** Room for `length` values, which the caller must all write. */
export function takeValues(length: number): Float64Array {
  const buffer = spare?.deref();
  if (!buffer || buffer.byteLength < length * 8 || buffer.byteLength > length * 16)
    return freshValues(length);
  spare = undefined;
  return new Float64Array(buffer, 0, length);
}

/** Requires that nothing reads the table again. */
export function recycle({ values }: { values: Float64Array }): void {
  spare = new WeakRef(values.buffer);
}
