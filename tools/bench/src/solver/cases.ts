import { syntheticCandles, type CandleSeries, type Timeframe } from '@golddigger/candles';
import { buildSamples, planTuning, thinSamples, type Samples, type SettingRange } from '@golddigger/forecast';
import { fitNormalizer } from '@golddigger/svm';
import { seededRandom } from '@golddigger/testing';
import { ours, PEERS, type Contestant, type Peer } from './contestants.js';
import type { Settings, Task } from './task.js';

export interface Case {
  name: string;
  title: string;
  /** Several tasks run one after another in one process, as a search would run them. */
  tasks(): Task[];
  /** The peers that can be expected to finish. */
  peers: readonly Peer[];
  /** Our own runs, if not the usual ones. */
  own?: Contestant[];
}

const RBF = { kernel: 'rbf', degree: 1, offset: 0 } as const;
const A: Settings = { ...RBF, c: 10, epsilon: 0.001, gamma: 0.5, tolerance: 1e-3 };
const B: Settings = { ...RBF, c: 0.001, epsilon: 0.002, gamma: 0.01, tolerance: 1e-5 };
const NATIVE = ['dlib', 'libsvm'] as const;

function fit(samples: Samples, count: number, settings: Settings): Task {
  const { rows, labels } = thinSamples(samples, count);
  return { ...settings, rows: fitNormalizer(rows).transformBatch(rows), targets: labels, queries: [] };
}

/** A noisy wave along the diagonal of a normal cloud. */
function syntheticWave(count: number, features: number): Task {
  const random = seededRandom(features);
  const rows = Array.from({ length: count }, () => Float64Array.from({ length: features }, random.normal));
  const wave = (row: Float64Array): number =>
    Math.sin(row.reduce((sum, value) => sum + value) / Math.sqrt(features));
  const targets = Float64Array.from(rows, (row) => wave(row) + 0.3 * random.normal());
  return { ...RBF, gamma: 1 / features, c: 1, epsilon: 0.1, tolerance: 1e-3, rows, targets, queries: [] };
}

/** A Latin square: each of C and gamma at both ends and the middle of its range, with sizes and epsilons in turn. */
function acrossTunerRanges(
  candles: CandleSeries,
  timeframe: Timeframe,
  samples: Samples,
  sizes: number[],
): Task[] {
  const { ranges, tolerance } = planTuning(candles, { timeframe });
  const at = ({ min, max }: SettingRange, step: number): number => min * (max / min) ** ((step % 3) / 2);
  return [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map((j) => {
      const settings = { c: at(ranges.c, i), gamma: at(ranges.gamma, j), epsilon: at(ranges.epsilon, i + j) };
      return fit(samples, sizes[(i + 2 * j) % 3], { ...RBF, ...settings, tolerance });
    }),
  );
}

function prediction(samples: Samples, queries: number, vectors: number): Task {
  const { rows, targets } = fit(samples, vectors, A);
  return { ...A, rows, targets, queries: fit(samples, queries, A).rows };
}

/** The cases on `candles`. Quick ones have a tenth of the samples. */
export function cases(candles: CandleSeries, timeframe: Timeframe, quick: boolean): Case[] {
  const samples = buildSamples(candles, { timeframe });
  const sized = (count: number): number => Math.ceil(quick ? count / 10 : count);
  const all = sized(samples.rows.length);
  const tenfold = (): Samples =>
    buildSamples(syntheticCandles({ count: 10 * all + 56 }), { timeframe: 'm15' });
  const polynomial: Settings = { ...B, kernel: 'polynomial', degree: 3, gamma: 0.01, offset: 1 };
  return [
    { name: 'a', title: 'Problem A', peers: NATIVE, tasks: () => [fit(samples, all, A)] },
    { name: 'b', title: 'Problem B', peers: NATIVE, tasks: () => [fit(samples, all, B)] },
    {
      name: 'tuner',
      title: "Nine settings across the tuner's ranges",
      peers: PEERS,
      tasks: () => acrossTunerRanges(candles, timeframe, samples, [3000, 4000, 5000].map(sized)),
    },
    {
      name: 'predict',
      title: 'predictBatch',
      peers: NATIVE,
      tasks: () => [prediction(samples, sized(50_000), sized(30_000))],
    },
    {
      name: 'cold',
      title: 'Cold start',
      own: [ours(2, 'import')],
      peers: PEERS,
      tasks: () => [fit(samples, 200, B)],
    },
    ...[2, 100, 1000].map((features) => ({
      name: `features-${features}`,
      title: 'Synthetic wave',
      peers: features < 1000 ? PEERS : NATIVE,
      tasks: () => [syntheticWave(sized(features < 1000 ? 10_000 : 5000), features)],
    })),
    {
      name: 'linear',
      title: 'Linear kernel',
      peers: PEERS,
      tasks: () => [fit(samples, sized(10_000), { ...B, kernel: 'linear' })],
    },
    {
      name: 'polynomial',
      title: 'Cubic kernel',
      peers: PEERS,
      tasks: () => [fit(samples, sized(10_000), polynomial)],
    },
    {
      name: 'b-synthetic',
      title: "B's settings on synthetic candles",
      peers: [],
      tasks: () => [fit(tenfold(), all, B)],
    },
    {
      name: 'b-tenfold',
      own: [ours(2, 'cold')],
      title: "B's settings on ten times as many synthetic candles",
      peers: [],
      tasks: () => [fit(tenfold(), 0, B)],
    },
  ];
}
