// Loops over index lists. Each is a function of its own because V8 then optimizes it once, in a millisecond or two.
// Inside larger functions they cost 300 ms of compiling, on cores that the solver's threads were waiting for.

export function gather<Values extends Float64Array | Int32Array>(
  into: Values,
  from: Values,
  indices: Int32Array,
): Values {
  for (let p = 0; p < indices.length; p++) into[p] = from[indices[p]];
  return into;
}

export function scatter(into: Float64Array, from: Float64Array, indices: Int32Array): void {
  for (let p = 0; p < indices.length; p++) into[indices[p]] = from[p];
}

/** The indices whose mark is `wanted`. */
export function marked(indices: Int32Array, marks: Uint8Array, wanted: number): Int32Array {
  const picked = new Int32Array(indices.length);
  return picked.slice(0, pick(picked, indices, marks, wanted));
}

function pick(into: Int32Array, indices: Int32Array, marks: Uint8Array, wanted: number): number {
  let count = 0;
  for (let p = 0; p < indices.length; p++) {
    into[count] = indices[p];
    count += 1 - (marks[p] ^ wanted);
  }
  return count;
}

export function areEqual(a: Int32Array, b: Int32Array): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return same === a.length && same === b.length;
}
