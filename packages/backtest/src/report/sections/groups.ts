import { failingGroups, type CoverageGroup, type RangeScore } from '@golddigger/forecast';
import { counted, percent } from '../../figures.js';
import { LEVELS } from '../../statistics/side-coverage.js';
import { html, type Markup } from '../markup.js';
import { figuresTable } from './table.js';

const NAMES: Record<CoverageGroup, string> = {
  releases: 'A release',
  fomc: 'An FOMC statement',
  weekends: 'A weekend',
  rest: 'Neither',
  uncovered: 'Outside the calendar',
};

/** The coverage where stops are lost, apart from the rest, whose number would hide it. */
export function groupsTable({ groups = {} }: RangeScore): Markup {
  const failing = failingGroups({ groups });
  const shown = (Object.keys(NAMES) as CoverageGroup[]).flatMap((group) => {
    const score = groups[group];
    return score ? { ...score, name: NAMES[group], isBad: failing.includes(group) } : [];
  });
  const rows = shown.map(({ name, isBad, coverage, occasions }) => [
    isBad ? `${name}: too tight` : name,
    ...LEVELS.map((key) => percent(coverage[key])),
    counted(occasions),
  ]);
  const headings = ['The horizon held', '50% held', '80% held', '95% held', 'Occasions'];
  return html`<p class="lead">
      Stops are lost across scheduled releases and weekends, which are too rare to move the mean. Forecasts
      that overlap count as one occasion, and a few dozen occasions stray by several points by chance.
    </p>
    ${figuresTable('Coverage across releases and weekends', [headings, ...rows], (row) => shown[row].isBad)}`;
}
