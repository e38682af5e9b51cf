import { addScaled, dot, norm, scaled } from '../../core/algebra/vector.js';

interface Member {
  /** The two points whose difference it is. */
  pair: number[];
  weight: number;
  /** Its column of R. */
  column: number[];
}

/**
 * The nearest sum to a point of vectors that come one at a time, with weights of at least 0 (Lawson and Hanson, 1974). The
 * vectors with weight are the columns of `Q R`, where Q is orthonormal and R is a triangle.
 */
export class ConeProjection {
  readonly members: Member[] = [];
  /** The point less that sum. */
  residual: Float64Array;
  /** The columns of Q. */
  private readonly basis: Float64Array[] = [];

  constructor(private readonly point: Float64Array) {
    this.residual = point;
  }

  /** Takes in a vector that leans towards the residual, and drops those whose weights reach 0. False if it is no help. */
  add(vector: Float64Array, pair: number[]): boolean {
    const { members, basis } = this;
    const { rest, coordinates } = this.split(vector);
    const length = norm(rest);
    if (!(length > 16 * Number.EPSILON * norm(vector) && dot(rest, this.residual) > 0)) return false;
    basis.push(scaled(rest, 1 / length));
    members.push({ pair, weight: 0, column: [...coordinates, length] });
    for (let leaving = this.advance(); leaving >= 0; leaving = this.advance()) {
      members.splice(leaving, 1);
      for (let k = leaving; k < members.length; k++) this.rotate(k);
      basis.pop();
    }
    this.residual = this.split(this.point).rest;
    return true;
  }

  /** A vector's coordinates in Q, and what they leave of it. A second pass makes that orthogonal however small it is. */
  private split(vector: Float64Array): { rest: Float64Array; coordinates: number[] } {
    const [rest, coordinates] = [vector.slice(), this.basis.map(() => 0)];
    for (let pass = 0; pass < 2; pass++)
      this.basis.forEach((axis, k) => {
        const part = dot(axis, rest);
        addScaled(rest, -part, axis);
        coordinates[k] += part;
      });
    return { rest, coordinates };
  }

  /** Moves the weights towards those of least squares. Returns the member whose weight reaches 0 on the way, or -1. */
  private advance(): number {
    const { members } = this;
    const aims = this.split(this.point).coordinates;
    let [share, leaving] = [1, -1];
    for (let k = members.length - 1; k >= 0; k--) {
      const { column, weight } = members[k];
      aims[k] /= column[k];
      for (let i = 0; i < k; i++) aims[i] -= column[i] * aims[k];
      if (aims[k] < 0 && weight / (weight - aims[k]) <= share)
        [share, leaving] = [weight / (weight - aims[k]), k];
    }
    members.forEach(
      (member, k) => (member.weight = Math.max((1 - share) * member.weight + share * aims[k], 0)),
    );
    return leaving;
  }

  /** Clears the entry of R below diagonal entry k by a plane rotation of their rows, and of Q's columns to match. */
  private rotate(k: number): void {
    const [above, below] = this.members[k].column.slice(k);
    const [cos, sin] = [above, below].map((entry) => entry / Math.hypot(above, below));
    for (const { column } of this.members.slice(k))
      [column[k], column[k + 1]] = [
        cos * column[k] + sin * column[k + 1],
        cos * column[k + 1] - sin * column[k],
      ];
    const [left, right] = this.basis.slice(k);
    this.basis.splice(
      k,
      2,
      addScaled(scaled(left, cos), sin, right),
      addScaled(scaled(right, cos), -sin, left),
    );
  }
}
