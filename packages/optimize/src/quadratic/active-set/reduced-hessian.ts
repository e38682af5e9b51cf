/** The Cholesky factor of the Hessian in the directions of the superbasic quantities, kept current as they come and go. */
export class ReducedHessian {
  /** The superbasic quantities: nonbasic, but free to move. */
  readonly members: number[] = [];
  /** The rows of the upper triangle R, with the reduced Hessian `Rᵀ R`. They are kept for use again. */
  private readonly rows: Float64Array[] = [];

  constructor(private readonly capacity: number) {}

  /** Adds a member, given its products with the others and itself. Returns the curvature that they leave to it. */
  add(member: number, products: Float64Array, own: number): number {
    const size = this.members.length;
    const column = this.solveTransposed(products);
    this.rows[size] ??= new Float64Array(this.capacity);
    this.rows[size].fill(0, 0, size + 1);
    for (let i = 0; i < size; i++) own -= (this.rows[i][size] = column[i]) ** 2;
    this.members.push(member);
    this.setLastCurvature(own);
    return own;
  }

  setLastCurvature(curvature: number): void {
    const last = this.members.length - 1;
    this.rows[last][last] = Math.sqrt(Math.max(curvature, 0));
  }

  /** Removes a member. If it is to follow the others, `shares` gives its change per unit of each. */
  remove(at: number, shares?: Float64Array): void {
    const { rows, members } = this;
    if (shares) {
      for (let i = at; i > 0; i--) this.rotate(i, at, i - 1);
      for (let j = 0, top = rows[0][at]; j < members.length; j++) rows[0][j] += top * shares[j];
    }
    for (let i = 0; i < members.length; i++) rows[i].copyWithin(at, at + 1, members.length);
    members.splice(at, 1);
    for (let i = shares ? 0 : at; i < members.length; i++) this.rotate(i + 1, i, i);
  }

  /** Solves `Rᵀ y = b`, in place. */
  solveTransposed(b: Float64Array): Float64Array {
    for (let i = 0; i < b.length; i++) {
      const row = this.rows[i];
      const value = (b[i] /= row[i]);
      if (value !== 0) for (let j = i + 1; j < b.length; j++) b[j] -= value * row[j];
    }
    return b;
  }

  /** Solves `R x = b` in place, for the first `count` entries. The others are given. */
  solve(b: Float64Array, count = b.length): Float64Array {
    for (let i = count - 1; i >= 0; i--) {
      const row = this.rows[i];
      let sum = b[i];
      for (let j = i + 1; j < b.length; j++) sum -= row[j] * b[j];
      b[i] = sum / row[i];
    }
    return b;
  }

  /** Clears an entry by a plane rotation of its row with the one above. Both are zero before column `first`. */
  private rotate(row: number, column: number, first: number): void {
    const [above, below] = [this.rows[row - 1], this.rows[row]];
    if (below[column] === 0) return;
    const length = Math.hypot(above[column], below[column]);
    const cos = above[column] / length;
    const sin = below[column] / length;
    for (let j = first, end = this.members.length; j < end; j++) {
      const entry = above[j];
      above[j] = cos * entry + sin * below[j];
      below[j] = cos * below[j] - sin * entry;
    }
    below[column] = 0;
  }
}
