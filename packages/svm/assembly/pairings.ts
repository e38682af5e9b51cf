// The first half of a kernel value: the one number that it is a function of.
// Each function pairs one block of a panel with `count` vectors, and writes a line per vector to `out`.
import { mulAdd, storeLine } from './arithmetic';
import { LINE } from './packing';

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
