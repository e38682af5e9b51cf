// One pass over the active columns that finds the extremes, and the candidates for the next working set.
//
// Positions are dealt round robin into buckets, and each bucket keeps only its worst violator on either side. That
// needs no branch and no sorting, and with a few buckets per wanted sample it loses few of the very worst.
import { COST_OFFSET, GAIN_OFFSET } from './columns';

/** The number of the round is kept in these low bits of a key, so that one min instruction keeps both. */
export const TAG_MASK = 0xffff;
const VALUE_BITS = memory.data<i64>([~TAG_MASK, ~TAG_MASK], 16);

function keep(at: usize, key: v128): void {
  // An infinite key turns into NaN when it is tagged, and pmin then keeps what it had.
  v128.store(at, f64x2.pmin(v128.load(at), key));
}

/** An odd count ends with its last value in both lanes. */
function loadPair(address: usize, isLast: bool): v128 {
  return isLast ? v128.load_splat<f64>(address) : v128.load(address);
}

/**
 * Writes `buckets` keys of `cost - level` to `out`, then as many of `level - gain`, then the least cost and the
 * greatest gain, both exact. `buckets` is even.
 */
export function findViolators(
  columns: usize,
  stride: usize,
  count: usize,
  level: f64,
  buckets: usize,
  out: usize,
): void {
  scanViolators(columns, columns + COST_OFFSET * stride, stride, count, level, buckets, out);
}

/** The same with any column of `costOffsets`, which that of the gain offsets follows. */
export function scanViolators(
  columns: usize,
  costOffsets: usize,
  stride: usize,
  count: usize,
  level: f64,
  buckets: usize,
  out: usize,
): void {
  const gainOffsets = costOffsets + stride;
  const bytes = count * 8;
  const side = buckets * 8;
  const levels = f64x2.splat(level);
  const valueBits = v128.load(VALUE_BITS);
  let least = f64x2.splat(Infinity);
  let greatest = f64x2.neg(least);
  for (let at: usize = 0; at < 2 * side; at += 16) v128.store(out + at, least);

  for (let at: usize = 0, round: i64 = 0; at < bytes; round++) {
    const tag = i64x2.splat(round);
    for (let bucket = out, end = min(bytes, at + side); at < end; at += 16, bucket += 16) {
      const isLast = at + 8 === bytes;
      const slope = loadPair(columns + at, isLast);
      const cost = f64x2.add(slope, loadPair(costOffsets + at, isLast));
      const gain = f64x2.add(slope, loadPair(gainOffsets + at, isLast));
      least = f64x2.pmin(least, cost);
      greatest = f64x2.pmax(greatest, gain);
      keep(bucket, v128.or(v128.and(f64x2.sub(cost, levels), valueBits), tag));
      keep(bucket + side, v128.or(v128.and(f64x2.sub(levels, gain), valueBits), tag));
    }
  }
  store<f64>(out + 2 * side, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(out + 2 * side, max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1)), 8);
}

/** Counts the samples whose cost is at most `highestCost` or gain at least `lowestGain`, and marks each in a byte. */
export function markWithin(
  columns: usize,
  stride: usize,
  count: usize,
  highestCost: f64,
  lowestGain: f64,
  marks: usize,
): usize {
  let marked: usize = 0;
  for (let position: usize = 0; position < count; position++, columns += 8) {
    const slope = load<f64>(columns);
    const mayRise = slope + load<f64>(columns + COST_OFFSET * stride) <= highestCost;
    const mayFall = slope + load<f64>(columns + GAIN_OFFSET * stride) >= lowestGain;
    const mark = (<usize>mayRise) | (<usize>mayFall);
    store<u8>(marks + position, <u8>mark);
    marked += mark;
  }
  return marked;
}
