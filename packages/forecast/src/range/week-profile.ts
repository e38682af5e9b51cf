import type { WeekSlots } from './week-slots.js';

/** How many imagined observations pull a slot towards its time of day, and that towards the overall mean. */
const WEEKDAY_PRIOR = 10;
const TIME_OF_DAY_PRIOR = 2;

/** The mean of the values seen in each slot of the week, shrunk so that rare and unseen slots get a sane figure. */
export function weekProfile({ perDay }: WeekSlots, slots: number[], values: number[]): number[] {
  const overall = values.reduce((sum, value) => sum + value, 0) / values.length;
  const shrunkMeans = (period: number, weight: number, prior: (slot: number) => number): number[] => {
    const sums = new Float64Array(period);
    const counts = new Float64Array(period);
    slots.forEach((slot, i) => {
      sums[slot % period] += values[i];
      counts[slot % period]++;
    });
    return Array.from(sums, (sum, slot) => (sum + weight * prior(slot)) / (counts[slot] + weight));
  };
  const byTimeOfDay = shrunkMeans(perDay, TIME_OF_DAY_PRIOR, () => overall);
  return shrunkMeans(7 * perDay, WEEKDAY_PRIOR, (slot) => byTimeOfDay[slot % perDay]);
}
