import type { Clock, Slot } from './clock.js';

/** What is usual at each time, as the sum of a part for each of the two clocks. */
export type Profile = Record<keyof Slot, number[]>;

/** How many imagined observations pull a slot's mean towards its prior, so that a rare or unseen slot stays sane. */
const PRIOR_WEIGHT = { weekday: 10, timeOfDay: 2, utc: 10 };
const ROUNDS = 6;

export function profileAt(profile: Profile, { week, utc }: Slot): number {
  return profile.week[week] + profile.utc[utc];
}

/** Backfitting: each clock in turn takes the means of what the other leaves unexplained. */
export function fitProfile(
  { slotsPerDay }: Clock,
  slots: readonly Slot[],
  values: readonly number[],
): Profile {
  const overall = values.reduce((sum, value) => sum + value, 0) / values.length;
  const means = (clock: keyof Slot, rest: number[], priors: number[], weight: number): number[] => {
    const sums = priors.map((prior) => weight * prior);
    const counts = priors.map(() => weight);
    slots.forEach((slot, i) => {
      sums[slot[clock] % priors.length] += rest[i];
      counts[slot[clock] % priors.length]++;
    });
    return sums.map((sum, slot) => sum / counts[slot]);
  };
  const allDay = (value: number): number[] => new Array<number>(slotsPerDay).fill(value);

  const profile: Profile = { week: [], utc: allDay(0) };
  for (let round = 0; round < ROUNDS; round++) {
    const withoutUtc = values.map((value, i) => value - profile.utc[slots[i].utc]);
    const day = means('week', withoutUtc, allDay(overall), PRIOR_WEIGHT.timeOfDay);
    profile.week = means('week', withoutUtc, new Array<number[]>(7).fill(day).flat(), PRIOR_WEIGHT.weekday);
    const withoutWeek = values.map((value, i) => value - profile.week[slots[i].week]);
    profile.utc = means('utc', withoutWeek, allDay(0), PRIOR_WEIGHT.utc);
  }
  return profile;
}
