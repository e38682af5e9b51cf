import { addScaled, dot, norm, subtract } from '../../core/algebra/vector.js';

export interface Member<T> {
  /** Of unit length. */
  normal: Float64Array;
  multiplier: number;
  source: T;
}

/**
 * The projection of a point on a cone `normal · x <= 0` whose faces come one at a time, by the dual method of Goldfarb and
 * Idnani (1983). With the normals that bind as the columns of N, it keeps an orthogonal Q and a triangle R with `N = Q R`.
 */
export class ConeProjection<T> {
  readonly members: Member<T>[] = [];
  readonly x: Float64Array;
  /** The columns of Q, and of R. */
  private readonly basis: Float64Array[];
  private readonly triangle: Float64Array[] = [];

  constructor(private readonly point: Float64Array) {
    this.x = point.slice();
    this.basis = Array.from(point, (_, k) => new Float64Array(point.length).fill(1, k, k + 1));
  }

  /** Moves x onto a face that it violates, dropping the members whose multipliers reach 0. False if they imply it. */
  add(normal: Float64Array, source: T): boolean {
    const { members, x } = this;
    for (let multiplier = 0; ;) {
      const coordinates = this.coordinatesOf(normal);
      const shares = this.solve(coordinates);
      const freedom = norm(coordinates.subarray(members.length));
      const weight = shares.reduce((sum, share) => sum + Math.abs(share), 1);
      const dependent = freedom <= 16 * Number.EPSILON * Math.sqrt(x.length) * weight;
      let [step, leaving] = [dependent ? Infinity : dot(normal, x) / freedom / freedom, -1];
      members.forEach((member, k) => {
        if (shares[k] > (dependent ? 1e-11 * weight : 0) && member.multiplier / shares[k] < step)
          [step, leaving] = [member.multiplier / shares[k], k];
      });
      if (step === Infinity) return false;
      for (let k = members.length; !dependent && k < x.length; k++)
        addScaled(x, -step * coordinates[k], this.basis[k]);
      members.forEach((member, k) => (member.multiplier -= step * shares[k]));
      multiplier += step;
      if (leaving < 0) {
        this.triangle.push(coordinates);
        for (let k = x.length - 1; k > members.length; k--) this.clear(members.length, k);
        members.push({ normal, multiplier, source });
        return true;
      }
      this.drop(leaving);
    }
  }

  /** Removes the error that has gathered in x and the multipliers. */
  refine(): void {
    const { members, x, point, basis, triangle } = this;
    for (let pass = 0; pass < 3; pass++) {
      const residual = subtract(point, x);
      for (const { normal, multiplier } of members) addScaled(residual, -multiplier, normal);
      const [pull, step] = [this.coordinatesOf(residual), new Float64Array(x.length)];
      // The last pass leaves the error of the faces out of the multipliers.
      for (let k = 0; pass < 2 && k < members.length; k++)
        step[k] = -(dot(members[k].normal, x) + dot(triangle[k].subarray(0, k), step)) / triangle[k][k];
      this.solve(subtract(pull, step)).forEach((change, k) => (members[k].multiplier += change));
      basis.forEach((column, k) => addScaled(x, k < members.length ? step[k] : pull[k], column));
    }
    const multipliers = members.map(({ multiplier }) => multiplier);
    if (!(Math.min(...multipliers) < 0)) return;
    this.drop(multipliers.indexOf(Math.min(...multipliers)));
    this.refine();
  }

  private drop(at: number): void {
    this.members.splice(at, 1);
    this.triangle.splice(at, 1);
    for (let k = at; k < this.members.length; k++) this.clear(k, k + 1);
  }

  private coordinatesOf(vector: Float64Array): Float64Array {
    return vector.map((_, k) => dot(this.basis[k], vector));
  }

  /** Solves `R r = b`, for the leading entries of `b`. */
  private solve(b: Float64Array): Float64Array {
    const r = b.slice(0, this.members.length);
    for (let k = r.length - 1; k >= 0; k--) {
      const column = this.triangle[k];
      r[k] /= column[k];
      for (let i = 0; i < k; i++) r[i] -= column[i] * r[k];
    }
    return r;
  }

  /** Clears an entry of R by a plane rotation of its row with the one above, and of Q's columns to match. */
  private clear(column: number, row: number): void {
    const [above, entry] = [this.triangle[column][row - 1], this.triangle[column][row]];
    if (entry === 0) return;
    const length = Math.hypot(above, entry);
    const [cos, sin] = [above / length, entry / length];
    for (let k = column; k < this.triangle.length; k++) {
      const entries = this.triangle[k];
      const first = entries[row - 1];
      entries[row - 1] = cos * first + sin * entries[row];
      entries[row] = k === column ? 0 : cos * entries[row] - sin * first;
    }
    const [left, right] = [this.basis[row - 1], this.basis[row]];
    for (let i = 0; i < left.length; i++) {
      const first = left[i];
      left[i] = cos * first + sin * right[i];
      right[i] = cos * right[i] - sin * first;
    }
  }
}
