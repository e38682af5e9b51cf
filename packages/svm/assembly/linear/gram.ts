// The matrix Σ size · x xᵀ over a set of rows, and a Cholesky factor. Both are lower triangles, in lines of one vector.
import { sizes, starts, values, vectorBytes } from './layout';
import { addQuads, entriesOf, offsetOf, startOf, valueAt } from './rows';
import { addProduct, addScaled, inner } from './vectors';

/** Lists at `out` the rows of one rising list that are not in another, and returns the end of that list. */
export function listChanges(from: usize, to: usize, other: usize, otherEnd: usize, out: usize): usize {
  for (; from < to; from += 4) {
    const row = load<u32>(from);
    while (other < otherEnd && load<u32>(other) < row) other += 4;
    store<u32>(out, row);
    out += 4 * u32(other === otherEnd || load<u32>(other) !== row);
  }
  return out;
}

/** Adds the listed rows to the matrix, or with a `sign` of -1, removes them. */
export function addToGram(from: usize, to: usize, sign: f64, gram: usize): void {
  if (starts) for (; from < to; from += 4) addSparse(load<u32>(from), sign, gram);
  else for (; from < to; from += 16) addFour(from, to, sign, gram);
}

function addSparse(row: usize, sign: f64, gram: usize): void {
  const size = sign * load<f64>(sizes + 8 * row);
  const start = startOf(row);
  for (let entry: usize = 0, count = entriesOf(row); entry < count; entry++) {
    const factor = size * load<f64>(valueAt(start, entry));
    if (factor === 0) continue;
    const line = gram + (offsetOf(start, entry) / 8) * vectorBytes;
    // The rest of the entry's own quad lands above the diagonal, where nothing reads it.
    addQuads(start, valueAt(start, entry) + 1, factor, line);
  }
}

function rowAt(at: usize, to: usize): usize {
  return values + (at < to ? load<u32>(at) : 0) * vectorBytes;
}

function sizeAt(at: usize, to: usize): f64 {
  return at < to ? load<f64>(sizes + 8 * load<u32>(at)) : 0;
}

/** Four dense rows share the loads and stores of the matrix. Those past the end of the list count for nothing. */
function addFour(at: usize, to: usize, sign: f64, line: usize): void {
  const a = rowAt(at, to);
  const b = rowAt(at + 4, to);
  const c = rowAt(at + 8, to);
  const d = rowAt(at + 12, to);
  const sizeA = sign * sizeAt(at, to);
  const sizeB = sign * sizeAt(at + 4, to);
  const sizeC = sign * sizeAt(at + 8, to);
  const sizeD = sign * sizeAt(at + 12, to);
  for (let last: usize = 0; last < vectorBytes; last += 8, line += vectorBytes) {
    const factorA = f64x2.splat(sizeA * load<f64>(a + last));
    const factorB = f64x2.splat(sizeB * load<f64>(b + last));
    const factorC = f64x2.splat(sizeC * load<f64>(c + last));
    const factorD = f64x2.splat(sizeD * load<f64>(d + last));
    for (let k: usize = 0; k <= last; k += 16) {
      const first = addProduct(
        addProduct(v128.load(line + k), factorA, v128.load(a + k)),
        factorB,
        v128.load(b + k),
      );
      const second = addProduct(f64x2.mul(factorC, v128.load(c + k)), factorD, v128.load(d + k));
      v128.store(line + k, f64x2.add(first, second));
    }
  }
}

function evenBytes(bytes: usize): usize {
  return (bytes + 8) & ~15;
}

/**
 * Makes one line of the factor of I + scale · gram. Requires the lines before it, and zeros in its own. Returns the
 * share of its pivot that may be rounding.
 */
export function factorRow(index: usize, scale: f64, gram: usize, factor: usize): f64 {
  const line = factor + index * vectorBytes;
  const given = gram + index * vectorBytes;
  const last = index * 8;
  for (let k: usize = 0, above = factor; k < last; k += 8, above += vectorBytes) {
    const rest = scale * load<f64>(given + k) - inner(line, above, evenBytes(k));
    store<f64>(line + k, rest / load<f64>(above + k));
  }
  // The data's part of a pivot is never negative. With room for its rounding, errors cannot grow from line to line.
  const diagonal = scale * load<f64>(given + last);
  const rounding = 1e-13 * abs(diagonal);
  const pivot = 1 + max(diagonal - inner(line, line, evenBytes(last)), 0) + rounding;
  store<f64>(line + last, sqrt(pivot));
  return rounding / pivot;
}

/** out = (LLᵀ)⁻¹ · given. Requires zeros in `out`. */
export function solveFactored(factor: usize, given: usize, out: usize): void {
  let line = factor;
  for (let k: usize = 0; k < vectorBytes; k += 8, line += vectorBytes)
    store<f64>(out + k, (load<f64>(given + k) - inner(line, out, evenBytes(k))) / load<f64>(line + k));
  for (let k = vectorBytes; k > 0;) {
    k -= 8;
    line -= vectorBytes;
    const value = load<f64>(out + k) / load<f64>(line + k);
    addScaled(out, -value, line, evenBytes(k));
    store<f64>(out + k, value);
  }
}
