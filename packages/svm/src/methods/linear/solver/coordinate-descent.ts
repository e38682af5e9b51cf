import type { Steps } from '../../../runtime/steps.js';
import type { Random } from '../../../sampling/random.js';
import { Descent } from './descent.js';
import { MACHINE_BYTES, type Design, type Machine } from './design.js';
import type { Directions } from './dominant-directions.js';
import type { Convergence } from './problem.js';

/** So many bytes of rows, and so many of the machines' weights, fit in a core's own cache together. */
const BLOCK_BYTES = 128 * 1024;
const WEIGHT_BYTES = 2 ** 18;

/** The machines' own columns may take this share of the rows' memory. */
const MEMORY_SHARE = 0.25;

/** A row's visitors are the bits of a u32. */
const MOST_MACHINES = 32;

function rowBytesOf({ rows, count }: Design): number {
  return (8 * rows.length) / count;
}

/** How many of `machines` should descend at a time. */
export function groupSize(design: Design, machines: number): number {
  const room = Math.min(
    MOST_MACHINES,
    WEIGHT_BYTES / design.vectorBytes,
    1 + (MEMORY_SHARE * rowBytesOf(design)) / MACHINE_BYTES,
  );
  return Math.ceil(machines / Math.ceil(machines / Math.max(Math.floor(room), 1)));
}

/**
 * Dual coordinate descent (Hsieh and others, 2008): each β in turn, in random order, moves to its best value, and w
 * follows. Rows that have settled are set aside, and reactivated whenever a measurement finds the gap too wide.
 *
 * Fetching a wide row takes several times as long as using it. So machines descend together, in one order, and each
 * block of rows is fetched once for all of them.
 */
export class CoordinateDescent {
  readonly #design: Design;
  readonly #random: Random;
  readonly #descents: Descent[];
  readonly #list: number;
  readonly #blockSize: number;

  constructor(design: Design, machines: readonly Machine[], directions: Directions, random: Random) {
    this.#design = design;
    this.#random = random;
    this.#list = design.newList();
    const visitors = design.newList();
    this.#descents = machines.map(
      (machine, place) => new Descent(design, machine, place, visitors, directions),
    );
    this.#blockSize = Math.ceil(BLOCK_BYTES / rowBytesOf(design));
  }

  /** Takes as many machines as there are convergences from zeros, until each is solved or has had its `passes`. */
  *run(convergences: readonly Convergence[], passes: number): Steps {
    let running = this.#descents.slice(0, convergences.length);
    running.forEach((descent, place) => descent.start(convergences[place], passes));
    while ((running = running.filter((descent) => descent.isUnfinished)).length > 0) {
      for (const descent of running) descent.reactivate();
      for (let moving = running; moving.length > 0;) moving = yield* this.#pass(moving);
      yield* this.#inBlocks(this.#design.count, (from, to) => {
        for (const descent of running) descent.setResiduals(from, to);
      });
      for (const descent of running) descent.measure();
    }
  }

  /** Returns those that want another. The rest wait, so that one reading of the rows measures them all. */
  *#pass(descents: readonly Descent[]): Steps<Descent[]> {
    const { loops, count } = this.#design;
    const list = this.#list;
    const listed = loops.listVisited(
      list,
      count,
      descents.reduce((bits, { place }) => bits | (1 << place), 0),
    );
    loops.shuffle(list, listed, this.#random() * 2 ** 32);
    yield* this.#inBlocks(listed, (from, to) => {
      if (descents.length > 1) loops.fetchRows(list + 4 * from, list + 4 * to);
      for (const descent of descents) descent.visit(list + 4 * from, list + 4 * to);
    });
    const moving = [];
    for (const descent of descents) if (!(yield* descent.endPass())) moving.push(descent);
    return moving;
  }

  *#inBlocks(count: number, visit: (from: number, to: number) => void): Steps {
    for (let from = 0; from < count; from += this.#blockSize, yield)
      visit(from, Math.min(from + this.#blockSize, count));
  }
}
