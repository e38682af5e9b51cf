// The first half of a kernel value: the one number that it is a function of.
// Each function pairs one block of a panel with `count` vectors, and writes a line per vector to `out`.
import { mulAdd, storeLine } from './arithmetic';
import { ENTRY, LINE } from './packing';

/**
 * x·z + share(x) + share(z). With a share of -|x|²/2 this is -|x - z|²/2, at two operations per feature, not three.
 *
 * Two vectors at a time: 8 sums, 2 broadcasts and a loaded value fit x64's 16 registers, and each load feeds
 * more than one multiplication. An odd count repeats its last vector, so `out` needs one spare line.
 */
export function dotProducts<T>(out: usize, block: usize, vectors: usize, count: usize, width: usize): void {
  const shares = block + (width - 1) * LINE;
  const stride = width * sizeof<T>();
  for (let done: usize = 0; done < count; done += 2, out += 2 * LINE) {
    let first = vectors + done * stride;
    let second = done + 1 < count ? first + stride : first;
    let a = v128.load_splat<T>(first + stride - sizeof<T>());
    let b = v128.load_splat<T>(second + stride - sizeof<T>());
    let x = v128.load(shares);
    let a0 = v128.add<T>(x, a);
    let b0 = v128.add<T>(x, b);
    x = v128.load(shares, 16);
    let a1 = v128.add<T>(x, a);
    let b1 = v128.add<T>(x, b);
    x = v128.load(shares, 32);
    let a2 = v128.add<T>(x, a);
    let b2 = v128.add<T>(x, b);
    x = v128.load(shares, 48);
    let a3 = v128.add<T>(x, a);
    let b3 = v128.add<T>(x, b);
    let line = block;
    do {
      a = v128.load_splat<T>(first);
      b = v128.load_splat<T>(second);
      x = v128.load(line);
      a0 = mulAdd<T>(x, a, a0);
      b0 = mulAdd<T>(x, b, b0);
      x = v128.load(line, 16);
      a1 = mulAdd<T>(x, a, a1);
      b1 = mulAdd<T>(x, b, b1);
      x = v128.load(line, 32);
      a2 = mulAdd<T>(x, a, a2);
      b2 = mulAdd<T>(x, b, b2);
      x = v128.load(line, 48);
      a3 = mulAdd<T>(x, a, a3);
      b3 = mulAdd<T>(x, b, b3);
      first += sizeof<T>();
      second += sizeof<T>();
      line += LINE;
    } while (line < shares);
    storeLine(out, a0, a1, a2, a3);
    storeLine(out + LINE, b0, b1, b2, b3);
  }
}

/** The same in f64 for one sparse vector and the two blocks `a` and `b`, which may be the same. */
export function sparseProducts(
  outA: usize,
  outB: usize,
  a: usize,
  b: usize,
  vector: usize,
  width: usize,
): void {
  const shares = (width - 1) * LINE;
  const own = v128.load_splat<f64>(vector);
  let a0 = f64x2.add(v128.load(a + shares), own);
  let a1 = f64x2.add(v128.load(a + shares, 16), own);
  let a2 = f64x2.add(v128.load(a + shares, 32), own);
  let a3 = f64x2.add(v128.load(a + shares, 48), own);
  let b0 = f64x2.add(v128.load(b + shares), own);
  let b1 = f64x2.add(v128.load(b + shares, 16), own);
  let b2 = f64x2.add(v128.load(b + shares, 32), own);
  let b3 = f64x2.add(v128.load(b + shares, 48), own);
  const last = vector + <usize>load<u32>(vector, 8) * ENTRY;
  for (let entry = vector + ENTRY; entry <= last; entry += ENTRY) {
    const value = v128.load_splat<f64>(entry);
    const lineA = a + <usize>load<u32>(entry, 8);
    const lineB = b + <usize>load<u32>(entry, 8);
    a0 = mulAdd<f64>(v128.load(lineA), value, a0);
    a1 = mulAdd<f64>(v128.load(lineA, 16), value, a1);
    a2 = mulAdd<f64>(v128.load(lineA, 32), value, a2);
    a3 = mulAdd<f64>(v128.load(lineA, 48), value, a3);
    b0 = mulAdd<f64>(v128.load(lineB), value, b0);
    b1 = mulAdd<f64>(v128.load(lineB, 16), value, b1);
    b2 = mulAdd<f64>(v128.load(lineB, 32), value, b2);
    b3 = mulAdd<f64>(v128.load(lineB, 48), value, b3);
  }
  storeLine(outA, a0, a1, a2, a3);
  storeLine(outB, b0, b1, b2, b3);
}

function addSquare(sum: v128, x: v128, z: v128): v128 {
  const difference = f64x2.sub(x, z);
  return mulAdd<f64>(difference, difference, sum);
}

/** factor · |x - z|² in f64, from the differences: far from the origin, norms would cancel. Two vectors at a time too. */
export function distances(
  out: usize,
  block: usize,
  vectors: usize,
  count: usize,
  width: usize,
  factor: f64,
): void {
  const shares = block + (width - 1) * LINE;
  for (let done: usize = 0; done < count; done += 2, out += 2 * LINE) {
    let first = vectors + done * width * 8;
    let second = done + 1 < count ? first + width * 8 : first;
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let line = block; line < shares; line += LINE, first += 8, second += 8) {
      const a = v128.load_splat<f64>(first);
      const b = v128.load_splat<f64>(second);
      let x = v128.load(line);
      a0 = addSquare(a0, x, a);
      b0 = addSquare(b0, x, b);
      x = v128.load(line, 16);
      a1 = addSquare(a1, x, a);
      b1 = addSquare(b1, x, b);
      x = v128.load(line, 32);
      a2 = addSquare(a2, x, a);
      b2 = addSquare(b2, x, b);
      x = v128.load(line, 48);
      a3 = addSquare(a3, x, a);
      b3 = addSquare(b3, x, b);
    }
    const scale = f64x2.splat(factor);
    storeLine(out, f64x2.mul(a0, scale), f64x2.mul(a1, scale), f64x2.mul(a2, scale), f64x2.mul(a3, scale));
    storeLine(
      out + LINE,
      f64x2.mul(b0, scale),
      f64x2.mul(b1, scale),
      f64x2.mul(b2, scale),
      f64x2.mul(b3, scale),
    );
  }
}
