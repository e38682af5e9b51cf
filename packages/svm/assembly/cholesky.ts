// A symmetric matrix of `count` rows of `count` f64, whose upper triangle becomes the factor R of RᵀR.

export function cell(matrix: usize, count: usize, row: usize, column: usize): usize {
  return matrix + (row * count + column) * 8;
}

/** to -= factor · from, over `count` values. */
function subtract(to: usize, from: usize, factor: f64, count: usize): void {
  const factors = f64x2.splat(factor);
  for (; count >= 2; count -= 2, to += 16, from += 16)
    v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(factors, v128.load(from))));
  if (count) store<f64>(to, load<f64>(to) - factor * load<f64>(from));
}

/** Fails if a pivot is no greater than `floor`. */
export function factorize(matrix: usize, count: usize, floor: f64): bool {
  for (let j: usize = 0; j < count; j++) {
    const pivot = load<f64>(cell(matrix, count, j, j));
    if (!(pivot > floor)) return false;
    const scale = 1 / sqrt(pivot);
    for (let at = cell(matrix, count, j, j), end = cell(matrix, count, j, count); at < end; at += 8)
      store<f64>(at, load<f64>(at) * scale);
    for (let i = j + 1; i < count; i++) {
      const from = cell(matrix, count, j, i);
      subtract(cell(matrix, count, i, i), from, load<f64>(from), count - i);
    }
  }
  return true;
}

/** Replaces `vector` by (RᵀR)⁻¹ · vector. */
export function divide(matrix: usize, count: usize, vector: usize): void {
  for (let j: usize = 0; j < count; j++) {
    const value = load<f64>(vector + j * 8) / load<f64>(cell(matrix, count, j, j));
    store<f64>(vector + j * 8, value);
    subtract(vector + (j + 1) * 8, cell(matrix, count, j, j + 1), value, count - j - 1);
  }
  for (let j = count; j-- > 0;) {
    let value = load<f64>(vector + j * 8);
    for (let i = j + 1; i < count; i++)
      value -= load<f64>(cell(matrix, count, j, i)) * load<f64>(vector + i * 8);
    store<f64>(vector + j * 8, value / load<f64>(cell(matrix, count, j, j)));
  }
}

/** Makes row and column `gone` of RᵀR those of the identity, by rotating that row of R into the ones below. */
export function deleteRowAndColumn(matrix: usize, count: usize, gone: usize): void {
  const spare = cell(matrix, count, gone, 0);
  for (let j = gone + 1; j < count; j++) {
    const row = cell(matrix, count, j, 0);
    const own = load<f64>(row + j * 8);
    const other = load<f64>(spare + j * 8);
    if (other === 0) continue;
    const scale = 1 / sqrt(own * own + other * other);
    const cosine = own * scale;
    const sine = other * scale;
    for (let at = j * 8; at < count * 8; at += 8) {
      const upper = load<f64>(row + at);
      const lower = load<f64>(spare + at);
      store<f64>(row + at, cosine * upper + sine * lower);
      store<f64>(spare + at, cosine * lower - sine * upper);
    }
    store<f64>(spare + j * 8, 0);
  }
  for (let j: usize = 0; j <= gone; j++) store<f64>(cell(matrix, count, j, gone), j === gone ? 1 : 0);
}
