// Lengths are in bytes, and multiples of 16.

export function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function inner(a: usize, b: usize, bytes: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  const end = a + bytes;
  for (; a + 64 <= end; a += 64, b += 64) {
    const first = addProduct(f64x2.mul(v128.load(a), v128.load(b)), v128.load(a, 16), v128.load(b, 16));
    const second = addProduct(
      f64x2.mul(v128.load(a, 32), v128.load(b, 32)),
      v128.load(a, 48),
      v128.load(b, 48),
    );
    even = f64x2.add(even, first);
    odd = f64x2.add(odd, second);
  }
  for (; a < end; a += 16, b += 16) odd = addProduct(odd, v128.load(a), v128.load(b));
  return total(f64x2.add(even, odd));
}

export function squaredDistance(a: usize, b: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < bytes; k += 16) {
    const difference = f64x2.sub(v128.load(a + k), v128.load(b + k));
    sum = addProduct(sum, difference, difference);
  }
  return total(sum);
}

/** to += factor · from */
export function addScaled(to: usize, factor: f64, from: usize, bytes: usize): void {
  const pair = f64x2.splat(factor);
  const end = to + bytes;
  for (; to + 64 <= end; to += 64, from += 64) {
    v128.store(to, addProduct(v128.load(to), pair, v128.load(from)));
    v128.store(to, addProduct(v128.load(to, 16), pair, v128.load(from, 16)), 16);
    v128.store(to, addProduct(v128.load(to, 32), pair, v128.load(from, 32)), 32);
    v128.store(to, addProduct(v128.load(to, 48), pair, v128.load(from, 48)), 48);
  }
  for (; to < end; to += 16, from += 16) v128.store(to, addProduct(v128.load(to), pair, v128.load(from)));
}

/** out = from / (1 + share · diagonal). Returns out · from. */
export function precondition(out: usize, from: usize, share: f64, diagonal: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let k: usize = 0; k < bytes; k += 16) {
    const value = v128.load(from + k);
    const scaled = f64x2.div(value, addProduct(f64x2.splat(1), f64x2.splat(share), v128.load(diagonal + k)));
    v128.store(out + k, scaled);
    sum = addProduct(sum, scaled, value);
  }
  return total(sum);
}

/** Both `direction` and `fresh` become fresh + kept · direction. */
export function turn(direction: usize, kept: f64, fresh: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) {
    const next = addProduct(v128.load(fresh + k), f64x2.splat(kept), v128.load(direction + k));
    v128.store(direction + k, next);
    v128.store(fresh + k, next);
  }
}

// A typed array's own `set` and `fill` go a word at a time in shared memory.

export function copy(to: usize, from: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) v128.store(to + k, v128.load(from + k));
}

export function clear(to: usize, bytes: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) v128.store(to + k, f64x2.splat(0));
}
