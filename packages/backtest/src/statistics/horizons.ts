import { timeframeDuration, type Timeframe } from '@golddigger/candles';
import type { GroupScore, Levels } from '@golddigger/forecast';
import { deadlinesFor, type Answer } from '../walk/deadlines.js';
import { LEVELS } from './side-coverage.js';

/** With fewer horizons that do not overlap, a level's coverage is mostly chance. */
const FEWEST_OCCASIONS = 20;
/** A tenth with fewer trades is mostly chance too, and stays out of the errors. */
const FEWEST_TRADES = 100;

/** How the levels held for one deadline, on a sample of the candles. */
export interface HorizonScore extends Omit<GroupScore, 'coverage'> {
  /** Such as `4 hours`. */
  name: string;
  /** Highs and lows together. Absent where the history is too short to tell. */
  coverage?: Levels;
}

/** How often the stop of a made-up trade came first, against the chance that `tradeOdds` gave. */
export interface OddsScore {
  /** The tenths of that chance which hold enough trades, rising: the mean chance, and the share that came true. */
  tenths: { said: number; happened: number; trades: number }[];
  /** The mean and the largest difference between the two. */
  meanError: number;
  worstError: number;
}

export function scoreHorizons(answers: readonly Answer[], timeframe: Timeframe): HorizonScore[] {
  return deadlinesFor(timeframeDuration(timeframe)).map(({ name }) => {
    const own = answers.filter((answer) => answer.name === name);
    let [occasions, busyUntil] = [0, -Infinity];
    for (const { from, deadline } of own)
      if (from >= busyUntil) [occasions, busyUntil] = [occasions + 1, deadline];
    const held = (key: keyof Levels): number =>
      own.reduce(
        (sum, { range, high, low }) => sum + Number(high <= range.up[key]) + Number(low >= range.down[key]),
        0,
      ) /
      (2 * own.length);
    const coverage = Object.fromEntries(LEVELS.map((key) => [key, held(key)])) as Levels;
    return { name, samples: own.length, occasions, ...(occasions >= FEWEST_OCCASIONS && { coverage }) };
  });
}

/** Undefined if no tenth holds enough trades. */
export function scoreOdds(answers: readonly Answer[]): OddsScore | undefined {
  const sums = Array.from({ length: 10 }, () => ({ said: 0, happened: 0, trades: 0 }));
  for (const { said, happened } of answers.flatMap(({ trades }) => trades)) {
    const sum = sums[Math.min(9, Math.floor(10 * said))];
    sum.said += said;
    sum.happened += Number(happened);
    sum.trades++;
  }
  const tenths = sums
    .filter(({ trades }) => trades >= FEWEST_TRADES)
    .map(({ said, happened, trades }) => ({ said: said / trades, happened: happened / trades, trades }));
  if (tenths.length === 0) return undefined;
  const errors = tenths.map(({ said, happened }) => Math.abs(happened - said));
  const meanError = errors.reduce((sum, error) => sum + error) / errors.length;
  return { tenths, meanError, worstError: Math.max(...errors) };
}
