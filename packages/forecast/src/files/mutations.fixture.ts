import { seededRandom } from '@golddigger/testing';

/** Seeded damage: cuts, flipped bits, lost and repeated stretches, and claims of enormous sizes. */
export function* mutationsOf(bytes, count) {
  const { uniform } = seededRandom(bytes.length);
  const below = (limit) => Math.floor(uniform() * limit);
  const splice = (at, removed, added) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  const kinds = {
    cut: (at) => bytes.subarray(0, at),
    flip: (at) => splice(at, 1, [bytes[at] ^ (1 << below(8))]),
    drop: (at) => splice(at, 1 + below(20), []),
    repeat: (at) => splice(at, 0, bytes.subarray(at, at + 1 + below(20))),
    inflate: (at) => splice(at, 2, [0x88, ...Array.from({ length: 8 }, () => 1 + below(127))]),
  };
  for (let i = 0; i < count; i++) {
    const [kind, mutate] = Object.entries(kinds)[i % 5];
    // Half fall near the start, where the sizes and the header are. None touches the last byte, a line's end.
    const at = below(i % 2 ? bytes.length - 1 : Math.min(bytes.length - 1, 130));
    yield { kind, bytes: mutate(at) };
  }
}
