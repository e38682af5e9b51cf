// Dense and sparse rows behind the same verbs. A list of rows is the addresses `from` and `to` of their i32 numbers.
import { norms, QUAD, residuals, results, sizes, starts, targets, values, vectorBytes } from './layout';
import { addScaled, inner } from './vectors';

/** The address of a sparse row, and so the end of the one before. */
export function startOf(row: usize): usize {
  return values + QUAD * load<u32>(starts + 4 * row);
}

/** The address of the value of a sparse row's entry. */
export function valueAt(start: usize, entry: usize): usize {
  return start + QUAD * (entry >> 2) + 8 * (entry & 3);
}

export function offsetOf(start: usize, entry: usize): usize {
  return load<u32>(start + QUAD * (entry >> 2) + 4 * (entry & 3), 32);
}

export function entriesOf(row: usize): usize {
  return 4 * (load<u32>(starts + 4 * row, 4) - load<u32>(starts + 4 * row));
}

export function dot(row: usize, vector: usize): f64 {
  if (!starts) return inner(values + row * vectorBytes, vector, vectorBytes);
  let sum: f64 = 0;
  for (let at = startOf(row), end = startOf(row + 1); at < end; at += QUAD) {
    const a = load<f64>(at) * load<f64>(vector + load<u32>(at, 32));
    const b = load<f64>(at, 8) * load<f64>(vector + load<u32>(at, 36));
    const c = load<f64>(at, 16) * load<f64>(vector + load<u32>(at, 40));
    const d = load<f64>(at, 24) * load<f64>(vector + load<u32>(at, 44));
    sum += a + b + (c + d);
  }
  return sum;
}

/** A sum of words from the first few lines of a row. It may read a little past the row's end. */
export function touch(row: usize): u32 {
  const at = starts ? startOf(row) : values + row * vectorBytes;
  const sum = load<u32>(at) + load<u32>(at, 64) + load<u32>(at, 128) + load<u32>(at, 192);
  return starts ? sum + load<u32>(at, 256) + load<u32>(at, 320) : sum;
}

/** Reads every line of the listed rows. So tight a loop has far more of them on their way at once than a product has. */
export function fetchRows(from: usize, to: usize): void {
  let sum: u32 = 0;
  for (; from < to; from += 4) {
    const row = load<u32>(from);
    let at = starts ? startOf(row) : values + row * vectorBytes;
    for (const end = starts ? startOf(row + 1) : at + vectorBytes; at < end; at += 256)
      sum += load<u32>(at) + load<u32>(at, 64) + load<u32>(at, 128) + load<u32>(at, 192);
  }
  store<u32>(results, sum, 32);
}

export function addAt(address: usize, amount: f64): void {
  store<f64>(address, load<f64>(address) + amount);
}

/** vector += factor · row */
export function add(row: usize, factor: f64, vector: usize): void {
  if (starts) addQuads(startOf(row), startOf(row + 1), factor, vector);
  else addScaled(vector, factor, values + row * vectorBytes, vectorBytes);
}

/** The same for the quads that begin before `end`. */
export function addQuads(start: usize, end: usize, factor: f64, vector: usize): void {
  for (let at = start; at < end; at += QUAD) {
    addAt(vector + load<u32>(at, 32), factor * load<f64>(at));
    addAt(vector + load<u32>(at, 36), factor * load<f64>(at, 8));
    addAt(vector + load<u32>(at, 40), factor * load<f64>(at, 16));
    addAt(vector + load<u32>(at, 44), factor * load<f64>(at, 24));
  }
}

/** For each row in turn, its products with `count` vectors that lie end to end. */
export function dotEach(first: usize, end: usize, vectors: usize, count: usize, out: usize): void {
  for (let row = first; row < end; row++)
    for (let k: usize = 0; k < count; k++)
      store<f64>(out + 8 * (row * count + k), dot(row, vectors + k * vectorBytes));
}

export function setResiduals(first: usize, end: usize, weights: usize): void {
  for (let row = first; row < end; row++)
    store<f64>(residuals + 8 * row, load<f64>(targets + 8 * row) - dot(row, weights));
}

/** out += Σ scale · size · (row · vector) · row */
export function addCurved(from: usize, to: usize, scale: f64, vector: usize, out: usize): void {
  for (let at = from; at < to; at += 4) {
    const row = load<u32>(at);
    add(row, scale * load<f64>(sizes + 8 * row) * dot(row, vector), out);
  }
}

/** Adds each value's square to its place in `vector`. */
export function addSquares(first: usize, end: usize, vector: usize): void {
  for (let row = first; row < end; row++) {
    const start = starts ? startOf(row) : values + row * vectorBytes;
    for (let entry: usize = 0, count = starts ? entriesOf(row) : vectorBytes / 8; entry < count; entry++) {
      const value = load<f64>(starts ? valueAt(start, entry) : start + 8 * entry);
      addAt(vector + (starts ? offsetOf(start, entry) : 8 * entry), value * value);
    }
  }
}

export function setNorms(first: usize, end: usize): void {
  for (let row = first; row < end; row++) {
    const start = starts ? startOf(row) : values + row * vectorBytes;
    let norm: f64 = 0;
    if (starts)
      for (let at = start, stop = startOf(row + 1); at < stop; at += QUAD) norm += inner(at, at, 32);
    else norm = inner(start, start, vectorBytes);
    store<f64>(norms + 8 * row, norm);
  }
}
