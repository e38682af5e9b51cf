import type { Random } from './random.js';
import type { Space } from './space.js';

/** A trial as the strategy sees it: in the unit cube, and to be minimized. */
export interface Point {
  id: number;
  x: number[];
  at: Float64Array;
  /** NaN while unknown, and for a failed trial. */
  y: number;
  /** The descent that proposed it, if one did. */
  descent?: number;
}

const POOL_SIZE = 600;

/** The trials of one function. Every list is in an order that does not depend on when results arrived. */
export class History {
  /** By id, in the order of ids. */
  readonly points = new Map<number, Point>();
  /** The trials that gave a value, best first; on a tie, earliest first. */
  readonly ranked: Point[] = [];
  readonly failed: Point[] = [];
  readonly pending = new Set<Point>();
  readonly #tried = new Set<string>();

  constructor(readonly space: Space) {}

  add(id: number, x: number[], descent?: number): void {
    const point = { id, x, at: this.space.toUnit(x), y: NaN, descent };
    this.points.set(id, point);
    this.pending.add(point);
    this.#tried.add(x.join());
  }

  get(id: number): Point {
    const point = this.points.get(id);
    if (!point) throw new RangeError(`The search has no trial ${id}.`);
    return point;
  }

  settle(id: number, y: number): Point {
    const point = Object.assign(this.get(id), { y });
    this.pending.delete(point);
    const list = Number.isNaN(y) ? this.failed : this.ranked;
    let [low, high] = [0, list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((list[middle].y - y || list[middle].id - id) < 0) low = middle + 1;
      else high = middle;
    }
    list.splice(low, 0, point);
    return point;
  }

  isNew(at: Float64Array): boolean {
    return !this.#tried.has(this.space.fromUnit(at).join());
  }

  /** `ranked`, thinned to the best and an even sample of the rest, so that long searches do not slow down. */
  pool(): Point[] {
    const { ranked } = this;
    if (ranked.length <= POOL_SIZE) return ranked;
    const kept = POOL_SIZE / 3;
    const stride = (ranked.length - kept) / (POOL_SIZE - kept);
    return Array.from(
      { length: POOL_SIZE },
      (_, i) => ranked[i < kept ? i : kept + Math.floor((i - kept) * stride)],
    );
  }

  recentFailures(): Point[] {
    return this.failed.slice(-POOL_SIZE);
  }

  recentPending(): Point[] {
    return [...this.pending].slice(-32);
  }

  /** A random point not yet tried, or undefined if none is left. */
  anyNew(random: Random): number[] | undefined {
    const { space } = this;
    let x: number[] = [];
    for (let attempt = 0; attempt < 100; attempt++) {
      x = space.fromUnit(random.point(space.dimension));
      if (!this.#tried.has(x.join())) return x;
    }
    for (let attempt = 0; attempt < this.#tried.size; attempt++) {
      x = space.successor(x);
      if (!this.#tried.has(x.join())) return x;
    }
    return undefined;
  }
}
