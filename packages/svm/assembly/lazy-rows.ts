// Kernel rows for direct.ts, each computed when it is first asked for, from the f64 panel of
// src/evaluation/cache/dense-rows.ts. A *segment* is one point's values against one class.
import { mulAdd } from './arithmetic';
import { LINE } from './packing';
import { distances, sparseProducts } from './pairings';
import { listVector } from './rows';
import { EXP2_OF_DISTANCE, POWER, TANH, transform } from './transforms';

/** A store starts with this many bytes, and doubles once refilling it has cost as much as fresh memory would. */
const FIRST_BYTES: usize = 1 << 21;

/** Segments one after another. When it is full it forgets them all. */
@unmanaged
export class Store {
  /** A u32 for each point: the address of its segment, or 0. */
  table!: usize;
  points!: usize;
  start!: usize;
  next!: usize;
  limit!: usize;
  end!: usize;
  refills!: f64;

  forget(): void {
    memory.fill(this.table, 0, this.points * 4);
    this.next = this.start;
  }

  /** Makes room for `bytes`, and for the line that a segment overwrites after its end. */
  reserve(bytes: usize): void {
    while (this.next + bytes + LINE > this.limit) {
      if (this.limit < this.end && (this.refills >= refillsPerGrowth || this.next === this.start)) {
        this.limit += min(this.limit - this.start, this.end - this.limit);
        this.refills = 0;
      } else {
        this.refills++;
        this.forget();
      }
    }
  }
}

// Every thread has its own instance, and so its own globals.
let panel: usize = 0;
let width: usize = 0;
let form: i32 = 0;
let parameter: f64 = 0;
let refillsPerGrowth: f64 = 0;
/** Room for a sparse vector. */
let entries: usize = 0;

export function openPanel(
  at: usize,
  pointWidth: usize,
  ownForm: i32,
  ownParameter: f64,
  room: usize,
  refills: f64,
): void {
  panel = at;
  width = pointWidth;
  form = ownForm;
  parameter = ownParameter;
  entries = room;
  refillsPerGrowth = refills;
}

export function openStore(store: Store, table: usize, points: usize, start: usize, bytes: usize): void {
  store.table = table;
  store.points = points;
  store.start = start;
  store.limit = start + min(bytes, FIRST_BYTES);
  store.end = start + bytes;
  store.refills = 0;
  store.forget();
}

function laneOf(point: usize): usize {
  return panel + (point / 8) * width * LINE + (point % 8) * 8;
}

/** Writes K(point, point) for the first `points`, a multiple of 8. */
export function diagonal(out: usize, points: usize): void {
  for (let point: usize = 0; point < points; point += 2) {
    let lane = laneOf(point);
    let sum = f64x2.splat(0);
    if (form === POWER || form === TANH) {
      for (const end = lane + (width - 1) * LINE; lane < end; lane += LINE)
        sum = mulAdd<f64>(v128.load(lane), v128.load(lane), sum);
      sum = mulAdd<f64>(f64x2.splat(2), v128.load(lane), sum);
    }
    v128.store(out + point * 8, sum);
  }
  transform(out, out + points * 8, form, parameter);
}

/** Lists the point's nonzeros, and pairs it with two blocks at a time, or with the last twice. */
function products(out: usize, point: usize, block: usize, end: usize): void {
  listVector(entries, laneOf(point), width);
  for (; block < end; block += 2 * width * LINE, out += 2 * LINE)
    sparseProducts(out, out + LINE, block, min(block + width * LINE, end - width * LINE), entries, width);
}

/** The address of `point`'s values against the `count` points from `first`, both multiples of 8. Requires room. */
export function segment(store: Store, point: usize, first: usize, count: usize): usize {
  const kept = <usize>load<u32>(store.table + point * 4);
  if (kept || !count) return kept;
  const out = store.next;
  store.next += count * 8;
  i32.store(store.table + point * 4, <u32>out);
  if (form === EXP2_OF_DISTANCE) {
    for (let k: usize = 0; k < width; k++) f64.store(entries + k * 8, load<f64>(laneOf(point) + k * LINE));
    for (let done: usize = 0; done < count; done += 8)
      distances(out + done * 8, laneOf(first + done), entries, 1, width, parameter);
  } else products(out, point, laneOf(first), laneOf(first + count));
  transform(out, out + count * 8, form, parameter);
  return out;
}
