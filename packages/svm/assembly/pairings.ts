// The first half of a kernel value: the one number that it is a function of.
// Each function pairs one block of a panel with `count` vectors, and writes a line per vector to `out`.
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
      a0 = v128.add<T>(a0, v128.mul<T>(x, a));
      b0 = v128.add<T>(b0, v128.mul<T>(x, b));
      x = v128.load(line, 16);
      a1 = v128.add<T>(a1, v128.mul<T>(x, a));
      b1 = v128.add<T>(b1, v128.mul<T>(x, b));
      x = v128.load(line, 32);
      a2 = v128.add<T>(a2, v128.mul<T>(x, a));
      b2 = v128.add<T>(b2, v128.mul<T>(x, b));
      x = v128.load(line, 48);
      a3 = v128.add<T>(a3, v128.mul<T>(x, a));
      b3 = v128.add<T>(b3, v128.mul<T>(x, b));
      first += sizeof<T>();
      second += sizeof<T>();
      line += LINE;
    } while (line < shares);
    v128.store(out, a0);
    v128.store(out, a1, 16);
    v128.store(out, a2, 32);
    v128.store(out, a3, 48);
    v128.store(out, b0, 64);
    v128.store(out, b1, 80);
    v128.store(out, b2, 96);
    v128.store(out, b3, 112);
  }
}

function addSquare(sum: v128, x: v128, z: v128): v128 {
  const difference = f64x2.sub(x, z);
  return f64x2.add(sum, f64x2.mul(difference, difference));
}

/** factor · |x - z|² from the differences, in f64: for points so far apart that their norms would cancel. */
export function distances(
  out: usize,
  block: usize,
  vectors: usize,
  count: usize,
  width: usize,
  factor: f64,
): void {
  const scale = f64x2.splat(factor);
  for (let done: usize = 0; done < count; done++, out += LINE, vectors += width * 8) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let k: usize = 0; k < width - 1; k++) {
      const z = v128.load_splat<f64>(vectors + k * 8);
      const line = block + k * LINE;
      sum0 = addSquare(sum0, v128.load(line), z);
      sum1 = addSquare(sum1, v128.load(line, 16), z);
      sum2 = addSquare(sum2, v128.load(line, 32), z);
      sum3 = addSquare(sum3, v128.load(line, 48), z);
    }
    v128.store(out, f64x2.mul(sum0, scale));
    v128.store(out, f64x2.mul(sum1, scale), 16);
    v128.store(out, f64x2.mul(sum2, scale), 32);
    v128.store(out, f64x2.mul(sum3, scale), 48);
  }
}
