import type { Levels, Outcome, RangeLevels } from '@golddigger/forecast';

export const LEVELS = ['0.5', '0.8', '0.95'] as const;

/** How often the high stayed below each upper level, and the low above each lower one. A trend parts the two. */
export function sideCoverage(outcomes: readonly Outcome[]): RangeLevels {
  const shares = (held: (outcome: Outcome, range: RangeLevels, key: keyof Levels) => boolean): Levels => {
    const share = (key: keyof Levels): number =>
      outcomes.filter((outcome) => outcome.forecast.range && held(outcome, outcome.forecast.range, key))
        .length / outcomes.length;
    return { '0.5': share('0.5'), '0.8': share('0.8'), '0.95': share('0.95') };
  };
  return {
    up: shares(({ high }, { up }, key) => high <= up[key]),
    down: shares(({ low }, { down }, key) => low >= down[key]),
  };
}
