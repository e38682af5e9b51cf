import type { Forecast } from '../prediction/forecast.js';
import { mapLevels, PROBABILITIES, type Levels } from '../range/levels.js';
import { meanOf } from './mean.js';
import type { Outcome } from './outcome.js';
import type { CoverageGroup, GroupScore, RangeScore } from './record.js';

/** A group clearly fails when a level falls short by more than both the slack and this many standard errors. */
const CLEARLY = { slack: 0.02, errors: 2.5, fewestOccasions: 3 };

const BELONGS: Record<CoverageGroup, (forecast: Forecast) => boolean> = {
  releases: ({ releases }) => releases !== undefined,
  fomc: ({ releases = [] }) => releases.some(({ kind }) => kind === 'fomc'),
  weekends: ({ closure }) => closure === 'weekend',
  uncovered: ({ releases, closure, uncovered }) => !releases && closure !== 'weekend' && !!uncovered,
  rest: ({ releases, closure, uncovered }) => !releases && closure !== 'weekend' && !uncovered,
};
export const COVERAGE_GROUPS = Object.keys(BELONGS) as CoverageGroup[];

/** How often the price stayed within each level, highs and lows together. */
export function coverageOf(outcomes: readonly Outcome[]): Levels {
  return mapLevels((key) =>
    meanOf(outcomes, ({ high, low, forecast: { range } }) =>
      range ? (Number(high <= range.up[key]) + Number(low >= range.down[key])) / 2 : NaN,
    ),
  );
}

export function scoreGroups(outcomes: readonly Outcome[]): RangeScore['groups'] {
  const groups: RangeScore['groups'] = {};
  for (const group of COVERAGE_GROUPS) {
    const own = outcomes.filter(({ forecast }) => BELONGS[group](forecast));
    let [occasions, lastDeadline] = [0, -Infinity];
    for (const { forecast } of own)
      if (forecast.timestamp >= lastDeadline) [occasions, lastDeadline] = [occasions + 1, forecast.deadline];
    if (own.length > 0) groups[group] = { samples: own.length, occasions, coverage: coverageOf(own) };
  }
  return groups;
}

/** The groups in which a level held clearly less often than it promised. */
export function failingGroups({ groups = {} }: Pick<RangeScore, 'groups'>): CoverageGroup[] {
  return COVERAGE_GROUPS.filter((group) => groups[group] && fails(groups[group]));
}

/** Overlapping forecasts share their fate, so each occasion counts as only two trials: a high and a low. */
function fails({ occasions, coverage }: GroupScore): boolean {
  if (occasions < CLEARLY.fewestOccasions) return false;
  return PROBABILITIES.some((key) => {
    const promised = Number(key);
    const error = Math.sqrt((promised * (1 - promised)) / (2 * occasions));
    return promised - coverage[key] > Math.max(CLEARLY.slack, CLEARLY.errors * error);
  });
}
