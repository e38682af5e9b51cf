import { failingGroups, type CoverageGroup, type RangeScore } from '@golddigger/forecast';
import { counted, percent } from '../figures.js';
import { LEVELS } from '../statistics/side-coverage.js';

const NAMES: Record<CoverageGroup, string> = {
  releases: 'A news release',
  fomc: 'An FOMC statement',
  weekends: 'A weekend',
  rest: 'Neither',
  uncovered: 'Outside the calendar',
};

/** How the levels held where stops are lost, apart from the rest, whose number would hide it. */
export function groupRows({ groups = {} }: RangeScore): { cells: string[]; isTooTight: boolean }[] {
  const failing = failingGroups({ groups });
  return (Object.keys(NAMES) as CoverageGroup[]).flatMap((group) => {
    if (!groups[group]) return [];
    const { coverage, occasions } = groups[group];
    const isTooTight = failing.includes(group);
    const name = `${NAMES[group]}${isTooTight ? ': too tight' : ''}`;
    return { cells: [name, ...LEVELS.map((key) => percent(coverage[key])), counted(occasions)], isTooTight };
  });
}

export const GROUP_HEADINGS = ['Before the deadline', '50% held', '80% held', '95% held', 'Occasions'];
