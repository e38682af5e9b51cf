import { createRequire } from 'node:module';
import { seededRandom } from '@golddigger/testing';
import { describe, expect, it } from 'vitest';
import { SWEEPS } from './addon.js';
import { addonPath } from './addon.fixture.js';
import { compiledLoops } from './compile-loops.js';
import { Workspace } from './workspace.js';

const sets = addonPath ? Object.entries(createRequire(import.meta.url)(addonPath)) : [];
const LIST = 16384;
const FORMS = [
  [1, -0.3],
  [2, 1],
  [2, 3],
  [3, 1],
  [4, 1],
];

/** A random call of a sweep, with its arrays end to end in a random order. `extents` maps a parameter to its array's bytes. */
function randomCall(sweep, random, { isListed = false } = {}) {
  const below = (count) => Math.floor(random.uniform() * count);
  const bytes = sweep.endsWith('Single') ? 4 : 8;
  const [from, count, width] = [below(3), 1 + below(isListed ? 64 : 150), 2 + below(20)];
  const to = from + 1 + below(4);
  const rowBytes = 64 * (to + below(2));
  const totals = (to * 512) / bytes;
  const isSparse = sweep.endsWith('Sparse');
  const form = FORMS[isSparse ? 1 + below(4) : below(5)];
  const parameters = [from, to, 8192, 0, 0, count, width, ...form, 0, rowBytes];
  const extents = new Map([
    [3, to * width * 64],
    [4, count * width * (isSparse ? 16 : bytes)],
    [9, sweep.startsWith('matrix') ? (count - 1) * rowBytes + to * 64 : count * bytes],
  ]);
  if (sweep.startsWith('sums')) extents.set(10, totals);
  if (sweep === 'sumsSingle') {
    parameters.splice(7, 2, below(count + 1), 1.7);
    // An error unit as small as the solver's would hide the errors inside the tolerance.
    parameters.push(0, 4, 0.25);
    extents.set(11, totals);
  }
  if (sweep === 'sumsSparse') {
    const blocks = (parameters[5] = 4 + 4 * below(3));
    parameters.push(0, count * width);
    extents
      .set(3, blocks * width * 64)
      .set(9, blocks * 64)
      .set(10, to * 8)
      .set(11, to * 4);
  }
  let length = LIST + 256;
  const order = [...extents].map((entry) => [random.uniform(), entry]).sort(([a], [b]) => a - b);
  for (const [, [parameter, extent]] of order) {
    parameters[parameter] = Math.ceil(length / 8) * 8;
    length = parameters[parameter] + extent;
  }
  // Exactly as long as it must be, so that AddressSanitizer sees any byte too many.
  const memory = new Uint8Array(length);
  const view = (parameter, buffer = memory.buffer) => {
    const size = parameter > 9 ? 8 : bytes;
    return new (size === 4 ? Float32Array : Float64Array)(
      buffer,
      parameters[parameter],
      Math.floor(extents.get(parameter) / size),
    );
  };
  for (const parameter of extents.keys())
    view(parameter).forEach((_, k, array) => (array[k] = random.uniform() - 0.5));
  const words = (address, size) => new Uint32Array(memory.buffer, address, size);
  for (let vector = 0; isSparse && vector < count; vector++) {
    const entries = words(parameters[4] + vector * width * 16, 4 * width);
    for (let entry = 0; entry < width; entry++)
      entries[4 * entry + 2] = entry ? 64 * below(width - 1) : below(width);
  }
  if (sweep === 'sumsSparse')
    words(parameters[11], to).forEach((_, k, starts) => (starts[k] = width * below(count)));
  // A list names the rows backwards.
  const list = words(LIST, isListed ? count : 0);
  list.forEach((_, k) => (list[k] = parameters[9] + (count - 1 - k) * rowBytes));
  return { parameters: isListed ? parameters.with(9, LIST).with(10, 0) : parameters, extents, memory, view };
}

describe.each(sets)('the %s sweeps', (_, native) => {
  const wasmMemory = new WebAssembly.Memory({ initial: 8, maximum: 8 });
  const { loops } = new Workspace(compiledLoops(false), wasmMemory, 0);

  it.each(SWEEPS)("%s writes what WebAssembly's does, and nothing else", (sweep) => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 30; trial++) {
      const isListed = sweep.startsWith('matrix') && trial % 2 === 1;
      const { parameters, extents, memory, view } = randomCall(sweep, random, { isListed });
      new Uint8Array(wasmMemory.buffer).set(memory.subarray(16384), 16384);
      loops[sweep](...parameters);
      native[sweep](memory, ...parameters);
      for (const parameter of extents.keys()) {
        const expected = view(parameter, wasmMemory.buffer);
        // Without fused multiply-add, as on Node 20, WebAssembly rounds twice as often.
        const allowed = sweep.endsWith('Single') ? 2e-5 : 1e-13;
        const isOff = (value, k) => !(Math.abs(value - expected[k]) <= allowed * (1 + Math.abs(value)));
        expect(view(parameter).findIndex(isOff)).toBe(-1);
      }
    }
  });

  it.each(SWEEPS)('%s refuses a memory that is one byte short, untouched', (sweep) => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 30; trial++) {
      const isListed = sweep.startsWith('matrix') && trial % 2 === 1;
      const { parameters, memory } = randomCall(sweep, random, { isListed });
      const short = memory.slice(0, -1);
      expect(() => native[sweep](short, ...parameters)).toThrow('outside its memory');
      expect(Buffer.compare(short, memory.subarray(0, -1))).toBe(0);
    }
  });

  it.each(['matrixSparse', 'sumsSparse'])('%s stays in its arrays whatever the entries say', (sweep) => {
    const random = seededRandom(4);
    for (let trial = 0; trial < 30; trial++) {
      const { parameters, extents, memory } = randomCall(sweep, random);
      for (const at of [4, 11].filter((parameter) => extents.has(parameter)))
        memory.fill(0xff, parameters[at], parameters[at] + extents.get(at));
      const before = memory.slice();
      native[sweep](memory, ...parameters);
      const out = sweep === 'sumsSparse' ? 10 : 9;
      for (const bytes of [memory, before])
        bytes.fill(0, parameters[out], parameters[out] + extents.get(out));
      expect(Buffer.compare(memory, before)).toBe(0);
    }
  });

  it('changes no byte when it asks for huge pages', () => {
    const bytes = new Uint8Array(2 ** 23).fill(7);
    for (const given of [bytes, bytes.subarray(1, 9), undefined]) native.preferHugePages(given);
    expect(Buffer.compare(bytes, Buffer.alloc(2 ** 23, 7))).toBe(0);
  });

  it.each(SWEEPS)('%s refuses absurd sizes and addresses, and missing arguments', (sweep) => {
    const { parameters, extents, memory } = randomCall(sweep, seededRandom(3));
    for (const parameter of [0, 1, 5, 6, ...extents.keys()]) {
      for (const value of [-1, 0.5, NaN, Infinity, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 64])
        expect(() => native[sweep](memory, ...parameters.with(parameter, value))).toThrow(RangeError);
    }
    expect(() => native[sweep](memory, ...parameters.with(6, 0))).toThrow(RangeError);
    expect(() => native[sweep](memory, ...parameters.slice(0, -1))).toThrow(TypeError);
    for (const wrong of [undefined, memory.buffer, new Float64Array(memory.length)])
      expect(() => native[sweep](wrong, ...parameters)).toThrow(TypeError);
  });
});

if (sets.length === 0) it.skip('the native sweeps are not built here');
