import { SIGNIFICANCE_LEVEL, type DirectionScore, type ForecastRecord } from '../record/record.js';
import { counted } from '../regression/indices.js';
import { levelsLines, levelsVerdict } from './describe-levels.js';
import { days, lessOrMore, percent, tableLines } from './figures.js';

/** How a model did on candles that it had not seen: the verdict on the first line, and then the figures. */
export function describeRecord(record: ForecastRecord | undefined): string {
  if (!record)
    return 'This model has no record on unseen candles, so its buy and sell signals are unproven. Train it without --no-holdout to get a record, and range levels.';
  const verdict = record.edge
    ? `an edge before costs${record.damage ? ', but do not trust it' : ''}`
    : 'no edge, so buy and sell signals are unproven';
  return [
    `${levelsVerdict(record.range)}; the direction showed ${verdict}.`,
    ...(record.damage ? [describeDamage(record.damage)] : []),
    `Tested on ${counted(record.samples)} unseen candles, ${days(record.span)}:`,
    '',
    ...levelsLines(record.range),
    '',
    ...directionLines(record.direction),
    ...(record.tunedOnPeriod
      ? [
          '  The tuner may have seen those candles, so each direction figure is the worse of the tuned and the default settings.',
        ]
      : []),
  ].join('\n');
}

function directionLines({ hitRate, skill, pValue }: DirectionScore): string[] {
  return tableLines([
    ['Direction right (a coin gets 50%)', percent(hitRate)],
    ['Error, against predicting no move', lessOrMore(1 - skill, 2)],
    [
      `How often luck does as well (an edge needs under ${percent(SIGNIFICANCE_LEVEL, 0)})`,
      pValue < 0.001 ? 'under 0.1%' : percent(pValue),
    ],
  ]);
}

/** The caveat that goes with any result on damaged candles. */
export function describeDamage(damage: readonly string[]): string {
  return `The candles look damaged, which can fake an edge. ${damage.join(' ')} Mend the file and train again.`;
}
