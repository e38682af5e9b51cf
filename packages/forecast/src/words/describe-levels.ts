import { PROBABILITIES, type Levels } from '../range/levels.js';
import type { CoverageGroup, RangeScore } from '../record/record.js';
import { COVERAGE_GROUPS, failingGroups } from '../record/score-groups.js';
import { counted } from '../regression/indices.js';
import { lessOrMore, levelName, listed, percent, tableLines } from './figures.js';

/** A miss of a level's promise that a trader should hear of. */
const COVERAGE_SLACK = 0.03;

const PLACES: Record<CoverageGroup, string> = {
  releases: 'across news releases',
  fomc: 'across FOMC statements',
  weekends: 'across weekends',
  uncovered: 'outside the calendar',
  rest: 'at other times',
};

/** How the levels did: a verdict, a table of how often they held, and their error beside their rivals'. */
export function describeLevels(score: RangeScore): string {
  return [`${levelsVerdict(score)}.`, ...levelsLines(score)].join('\n');
}

/** A sentence without its full stop. It gives the worst news. */
export function levelsVerdict(score: RangeScore): string {
  const failing = failingGroups(score).map((group) => PLACES[group]);
  const missing = (sign: number): string[] =>
    PROBABILITIES.filter((key) => sign * (score.coverage[key] - Number(key)) > COVERAGE_SLACK).map(levelName);
  const [short, over] = [missing(-1), missing(1)];
  const tight = `clearly too tight ${listed(failing)}`;
  if (short.length > 0) {
    const subject = `The ${listed(short)} level${short.length > 1 ? 's' : ''}`;
    return `${subject} held less often than promised${failing.length > 0 ? ` (${tight})` : ''}`;
  }
  if (failing.length > 0) return `The levels were ${tight}`;
  return over.length > 0
    ? 'No level fell far short of its promise'
    : 'The levels held about as often as promised';
}

export function levelsLines(score: RangeScore): string[] {
  const { coverage, groups = {}, r2, atrR2, pinballRatio, seasonalPinballRatio } = score;
  const shares = (held: Levels): string[] => PROBABILITIES.map((key) => percent(held[key]));
  const rows = COVERAGE_GROUPS.flatMap((group) => {
    if (!groups[group]) return [];
    const count =
      group === 'rest' || group === 'uncovered' ? '' : ` (${counted(groups[group].occasions)} of them)`;
    return [[`  ${PLACES[group]}${count}`, ...shares(groups[group].coverage)]];
  });
  const notes = [
    `The levels had ${lessOrMore(pinballRatio)} error than ones drawn from ATR, the average range of the last 14 candles.`,
    seasonalPinballRatio !== undefined &&
      `They had ${lessOrMore(seasonalPinballRatio)} than ones from an ATR that knows the time of week.`,
    r2 <= atrR2 && 'ATR foretold the size of each move at least as well.',
  ];
  return [
    ...tableLines([
      ['Promised to hold', ...PROBABILITIES.map(levelName)],
      ['Held', ...shares(coverage)],
      ...rows,
    ]),
    ...notes.filter(Boolean).map((note) => `  ${note}`),
  ];
}
