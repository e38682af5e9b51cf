import { failingGroups } from '@golddigger/forecast';
import type { Backtest } from '../backtest.js';
import { counted, percent } from '../figures.js';
import type { HorizonScore } from '../statistics/horizons.js';
import { LEVELS } from '../statistics/side-coverage.js';

/** Judged as the groups of a record are, with room for chance. */
export function isTooTight({ samples, occasions, coverage }: HorizonScore): boolean {
  return !!coverage && failingGroups({ groups: { rest: { samples, occasions, coverage } } }).length > 0;
}

/** A row of headings, then one for each deadline. */
export function horizonsTable(horizons: readonly HorizonScore[]): string[][] {
  const remark = (score: HorizonScore): string =>
    !score.coverage ? ': history too short' : isTooTight(score) ? ': too tight' : '';
  return [
    ['Until', '50% held', '80% held', '95% held', 'Occasions'],
    ...horizons.map((score) => [
      `${score.name}${remark(score)}`,
      ...LEVELS.map((key) => percent(score.coverage?.[key])),
      counted(score.occasions),
    ]),
  ];
}

export function describeOddsScore({ odds }: Pick<Backtest, 'odds'>): string {
  if (!odds) return 'The history is too short to test the odds of a trade.';
  const trades = odds.tenths.reduce((sum, tenth) => sum + tenth.trades, 0);
  const [mean, worst] = [odds.meanError, odds.worstError].map((error) => (100 * error).toFixed(1));
  return `On ${counted(trades)} made-up trades, the stated chance of a stop-out was typically ${mean} percentage points off, and ${worst} at worst.`;
}
