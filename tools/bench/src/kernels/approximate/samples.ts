// Seeded synthetic problems, each with held-out rows.
import { seededRandom, type Random } from '@golddigger/testing';

export interface Samples {
  readonly rows: number[][];
  readonly targets: number[];
  readonly queries: number[][];
  /** The targets of the queries. */
  readonly truths: number[];
}

type Draw = (random: Random) => [row: number[], target: number];

const HELD_OUT = 4000;

function samples(draw: Draw): (count: number, seed: number) => Samples {
  return (count, seed) => {
    const random = seededRandom(seed);
    const [learnt, heldOut] = [count, HELD_OUT].map((length) => Array.from({ length }, () => draw(random)));
    return {
      rows: learnt.map(([row]) => row),
      targets: learnt.map(([, target]) => target),
      queries: heldOut.map(([row]) => row),
      truths: heldOut.map(([, target]) => target),
    };
  };
}

const normals = (random: Random, length: number): number[] => Array.from({ length }, () => random.normal());
const surface = ([a, b, c, d]: number[]): number => Math.sin(1.5 * a) + 0.5 * b * c + 0.3 * d;

/** A smooth function of four features, with noise. */
export const waves = samples((random) => {
  const row = normals(random, 4);
  return [row, surface(row) + 0.2 * random.normal()];
});

/** The sign of the same function, with noise. */
export const sides = samples((random) => {
  const row = normals(random, 4);
  return [row, surface(row) + 0.4 * random.normal() > 0 ? 1 : -1];
});

/** Five overlapping blobs in four dimensions. The target is the blob. */
export const blobs = samples((random) => {
  const blob = Math.floor(5 * random.uniform());
  return [normals(random, 4).map((noise, k) => 0.6 * noise + (k === blob ? 2.5 : 0)), blob];
});

/** Ten features, of which four tell the classes apart: two by their means and two by their spreads. */
export const needles = samples((random) => {
  const label = random.uniform() < 0.4 ? 1 : -1;
  const row = normals(random, 10);
  row[7] += 0.9 * label;
  row[2] += 0.4 * label;
  row[5] *= label > 0 ? 0.3 : 1.3;
  row[0] *= label > 0 ? 1.3 : 0.7;
  return [row, label];
});
