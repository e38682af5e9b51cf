import type { Steps } from '../../../runtime/steps.js';
import { roundUp } from '../../../runtime/workspace.js';
import type { Random } from '../../../sampling/random.js';
import { inRuns, type Design } from './design.js';

const MOST_DIRECTIONS = 24;

/** Each direction comes from so many steps of the power method, each on a new sample of at most so many rows. */
const POWER_STEPS = 3;
const MOST_SAMPLED = 192;

/** A direction dominates if it holds this share of the curvature that the earlier ones leave. */
export const DOMINANT_SHARE = 0.015;

/** If they left less than this share, it could be lost in the rounding of the whole. */
export const LEAST_REST = 1e-8;

/** The few directions, if any, to which rows owe much of their length. Their mean is usually the first. */
export interface Directions {
  /** The address of each. They are orthonormal. */
  readonly vectors: readonly number[];
  /** The mean row's curvature along each, and what is left without them. */
  readonly squares: readonly number[];
  readonly rest: number;
  /** Their number, made even by a vector of zeros, and the address of that many projections for each row. */
  readonly rank: number;
  readonly projections: number;
  /** The bytes from one row's projections to the next. */
  readonly projectionBytes: number;
}

/**
 * A row's curvature is its squared length plus `softness` over its size. Under a squared loss that is its ridge. Under
 * another it should be a typical residual: with any less curvature a β only leaps between its bounds.
 */
export function* findDirections(design: Design, softness: number, random: Random): Steps<Directions> {
  const { loops, workspace, count, rowLength, width, vectorBytes } = design;
  // The directions and their projections must stay small beside the rows.
  const room = Math.min(MOST_DIRECTIONS, rowLength / 10 - 1, (count * rowLength) / (6 * width));
  const most = 2 * Math.floor(room / 2);
  const judged = new Sample(design, random);
  const [sizes, norms] = [design.column('sizes'), design.column('norms')];
  let [totalSize, curvature] = [0, 0];
  for (const row of judged.draw()) {
    totalSize += sizes[row];
    curvature += sizes[row] * norms[row] + (sizes[row] > 0 ? softness : 0);
  }
  const whole = curvature / totalSize;
  if (most <= 0) return biasDirection(design, whole);

  const [vectors, squares]: number[][] = [[], []];
  const [basis, product] = [workspace.allocate(most * vectorBytes), design.newVector()];
  const drawn = new Sample(design, random);
  let rest = whole;
  for (let next = basis; vectors.length < most; next += vectorBytes) {
    design.clear(product);
    loops.add(drawn.draw()[0], 1, product);
    orthonormalize(design, product, vectors, next);
    for (let step = 0; step < POWER_STEPS; step++) {
      drawn.draw();
      yield* drawn.multiply(next, product);
      orthonormalize(design, product, vectors, next);
    }
    yield* judged.multiply(next, product);
    const square = design.inner(next, product) / totalSize;
    if (!isDominant(square, rest, whole)) break;
    vectors.push(next);
    squares.push(square);
    rest -= square;
  }

  const rank = roundUp(vectors.length, 2);
  if (rank > vectors.length) design.clear(basis + vectors.length * vectorBytes);
  const projections = workspace.allocate(8 * rank * count);
  yield* inRuns(count, rank * rowLength, (from, to) => loops.dotEach(from, to, basis, rank, projections));
  return { vectors, squares, rest, rank, projections, projectionBytes: 8 * rank };
}

function isDominant(square: number, rest: number, whole: number): boolean {
  return square > DOMINANT_SHARE * rest && rest - square > LEAST_REST * whole;
}

/** The bias's own direction needs no search. It is half the squared length of a row of text. */
function biasDirection(design: Design, whole: number): Directions {
  const { biasPlace, constant } = design.rows;
  const square = constant ** 2;
  if (!isDominant(square, whole, whole))
    return { vectors: [], squares: [], rest: 0, rank: 0, projections: 0, projectionBytes: 0 };
  const [vector, projections] = [design.newVector(), design.workspace.allocate(16)];
  design.clear(vector);
  design.vector(vector)[biasPlace] = 1;
  design.workspace.doubles(projections, 2).set([constant, 0]);
  return {
    vectors: [vector],
    squares: [square],
    rest: whole - square,
    rank: 2,
    projections,
    projectionBytes: 0,
  };
}

/** Sets `out` to the unit vector along what `vector` has beside the others. Twice over leaves no trace of them. */
function orthonormalize(design: Design, vector: number, others: readonly number[], out: number): void {
  const { loops, vectorBytes } = design;
  for (const other of [...others, ...others])
    loops.addScaled(vector, -design.inner(vector, other), other, vectorBytes);
  design.clear(out);
  loops.addScaled(out, 1 / Math.sqrt(design.inner(vector, vector)), vector, vectorBytes);
}

/** A list of rows drawn at random. */
class Sample {
  readonly #design: Design;
  readonly #random: Random;
  readonly #size: number;
  readonly #list: number;

  constructor(design: Design, random: Random) {
    this.#design = design;
    this.#random = random;
    this.#size = Math.min(MOST_SAMPLED, Math.ceil(design.count / 8));
    this.#list = design.workspace.allocate(4 * this.#size);
  }

  draw(): Int32Array {
    const { workspace, count } = this.#design;
    const rows = workspace.integers(this.#list, this.#size);
    for (let at = 0; at < rows.length; at++) rows[at] = this.#random() * count;
    return rows;
  }

  /** out = Σ size · (row · vector) · row */
  multiply(vector: number, out: number): Steps {
    const [design, list] = [this.#design, this.#list];
    design.clear(out);
    return inRuns(this.#size, 2 * design.rowLength, (from, to) =>
      design.loops.addCurved(list + 4 * from, list + 4 * to, 1, vector, out),
    );
  }
}
