// Chooses a working set from the buckets of violators.ts. A set is a list of i32 positions, oldest first, and
// `marks` has a byte per position that says whether it is in the list.
import { COST_OFFSET, GAIN_OFFSET, valueOf } from './columns';
import { TAG_MASK } from './violators';

const BINS: usize = 1024;

/** Keeps the newest `most` members that are free. Returns how many are left. */
export function keepFree(
  members: usize,
  count: usize,
  marks: usize,
  columns: usize,
  stride: usize,
  most: usize,
): usize {
  let kept: usize = 0;
  for (let index = count; index-- > 0;) {
    const position = <usize>load<u32>(members + index * 4);
    const cell = columns + position * 8;
    const stays = kept < most && valueOf(cell, stride, COST_OFFSET) === valueOf(cell, stride, GAIN_OFFSET);
    store<u8>(marks + position, stays ? 1 : 0);
    if (stays) store<u32>(members + (count - ++kept) * 4, <u32>position);
  }
  memory.copy(members, members + (count - kept) * 4, kept * 4);
  return kept;
}

/** The last position of an odd count fills two buckets. */
function winnerOf(keys: usize, buckets: usize, bucket: usize, positions: usize): usize {
  return min(<usize>(load<i32>(keys + bucket * 8) & TAG_MASK) * buckets + bucket, positions - 1);
}

/** The bin of a key, from 0 for the worst violator to `BINS` for a sample that violates nothing. */
function binOf(keys: usize, bucket: usize, lowestKey: f64, gap: f64): usize {
  const share = (load<f64>(keys + bucket * 8) - lowestKey) / gap;
  return share < 1 ? <usize>(max(share, 0) * <f64>BINS) : BINS;
}

function addMember(members: usize, count: usize, marks: usize, position: usize): usize {
  if (load<u8>(marks + position)) return count;
  store<u8>(marks + position, 1);
  store<u32>(members + count * 4, <u32>position);
  return count + 1;
}

/** Adds the violators with the lowest keys, up to `full` members. A histogram finds them without sorting. */
export function addWorst(
  members: usize,
  count: usize,
  marks: usize,
  full: usize,
  keys: usize,
  buckets: usize,
  positions: usize,
  gap: f64,
  histogram: usize,
): usize {
  let worst: usize = 0;
  for (let bucket: usize = 1; bucket < buckets; bucket++)
    if (load<f64>(keys + bucket * 8) < load<f64>(keys + worst * 8)) worst = bucket;
  const lowestKey = load<f64>(keys + worst * 8);
  // The very worst goes in however crowded its bin is: it is what guarantees progress.
  count = addMember(members, count, marks, winnerOf(keys, buckets, worst, positions));

  memory.fill(histogram, 0, (BINS + 1) * 4);
  for (let bucket: usize = 0; bucket < buckets; bucket++) {
    const tally = histogram + binOf(keys, bucket, lowestKey, gap) * 4;
    store<i32>(tally, load<i32>(tally) + 1 - load<u8>(marks + winnerOf(keys, buckets, bucket, positions)));
  }
  let lastBin: usize = 0;
  let fromLastBin = <i32>(full - count);
  while (lastBin < BINS - 1 && load<i32>(histogram + lastBin * 4) < fromLastBin)
    fromLastBin -= load<i32>(histogram + lastBin++ * 4);

  for (let bucket: usize = 0; bucket < buckets && count < full; bucket++) {
    const bin = binOf(keys, bucket, lowestKey, gap);
    if (bin > lastBin) continue;
    const position = winnerOf(keys, buckets, bucket, positions);
    if (!load<u8>(marks + position) && (bin < lastBin || fromLastBin-- > 0))
      count = addMember(members, count, marks, position);
  }
  return count;
}
