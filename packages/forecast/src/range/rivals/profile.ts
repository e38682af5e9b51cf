import type { Clock, Slot } from '../clock.js';

/** What is usual at each time, as the sum of a part for each of the two clocks. */
export type Profile = Record<keyof Slot, number[]>;

/** How many imagined observations pull a slot's mean towards its prior, so that a rare or unseen slot stays sane. */
const PRIOR_WEIGHT = { weekday: 30, timeOfDay: 2, utc: 10 };
/** In days. A time of day is seen five times as often as a time of week, so it can afford to forget sooner. */
const HALF_LIFE = { recent: 60, lasting: 365 };
const ROUNDS = 6;

type Memory = keyof typeof HALF_LIFE;
/** The observations that share a slot on both clocks. */
type Cell = Slot & Record<Memory, { sum: number; weight: number }>;

export function profileAt(profile: Profile, { week, utc }: Slot): number {
  return profile.week[week] + profile.utc[utc];
}

/**
 * Backfitting: each clock in turn takes the means of what the other leaves unexplained. The shape of the day follows
 * recent months, and each weekday's departure from it the last years. Samples are in order of time, and one whose
 * value is undefined is left out.
 */
export function fitProfile<Sample extends { slot: Slot; day: number }>(
  { slotsPerDay }: Clock,
  samples: readonly Sample[],
  valueOf: (sample: Sample, index: number) => number | undefined,
): Profile {
  const cells = cellsOf(samples, valueOf, slotsPerDay);
  const allDay = (value: number): number[] => new Array<number>(slotsPerDay).fill(value);
  const profile: Profile = { week: new Array<number>(7 * slotsPerDay).fill(0), utc: allDay(0) };
  const means = (clock: keyof Slot, memory: Memory, priors: number[], priorWeight: number): number[] => {
    const other = clock === 'week' ? 'utc' : 'week';
    const sums = priors.map((prior) => priorWeight * prior);
    const weights = priors.map(() => priorWeight);
    for (const cell of cells) {
      const { sum, weight } = cell[memory];
      sums[cell[clock] % priors.length] += sum - weight * profile[other][cell[other]];
      weights[cell[clock] % priors.length] += weight;
    }
    return sums.map((sum, slot) => sum / weights[slot]);
  };
  const dayBy = (memory: Memory): number[] => {
    const [overall] = means('week', memory, [0], Number.MIN_VALUE);
    return means('week', memory, allDay(overall), PRIOR_WEIGHT.timeOfDay);
  };

  for (let round = 0; round < ROUNDS; round++) {
    const [recent, lasting] = [dayBy('recent'), dayBy('lasting')];
    const week = means('week', 'lasting', new Array<number[]>(7).fill(lasting).flat(), PRIOR_WEIGHT.weekday);
    profile.week = week.map((mean, slot) => mean - lasting[slot % slotsPerDay] + recent[slot % slotsPerDay]);
    profile.utc = means('utc', 'recent', allDay(0), PRIOR_WEIGHT.utc);
  }
  return profile;
}

function cellsOf<Sample extends { slot: Slot; day: number }>(
  samples: readonly Sample[],
  valueOf: (sample: Sample, index: number) => number | undefined,
  slotsPerDay: number,
): Cell[] {
  const cells = new Map<number, Cell>();
  const today = samples[samples.length - 1].day;
  samples.forEach((sample, index) => {
    const value = valueOf(sample, index);
    if (value === undefined) return;
    const key = sample.slot.week * slotsPerDay + sample.slot.utc;
    let cell = cells.get(key);
    if (!cell)
      cells.set(
        key,
        (cell = { ...sample.slot, recent: { sum: 0, weight: 0 }, lasting: { sum: 0, weight: 0 } }),
      );
    for (const memory of ['recent', 'lasting'] as const) {
      // Daily candles have no time of day to follow, and are too few to spare any.
      const weight = slotsPerDay === 1 ? 1 : 2 ** ((sample.day - today) / HALF_LIFE[memory]);
      cell[memory].sum += weight * value;
      cell[memory].weight += weight;
    }
  });
  return [...cells.values()];
}
