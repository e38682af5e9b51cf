import { mapLevels, PROBABILITIES, type RangeLevels } from '../range/levels.js';
import type { Aftermath } from './aftermath.js';
import type { LevelsScore } from './score.js';
import { isShort, ShareTally, type Period } from './share-tally.js';

/** How often each level has held, over forecasts that come in order. */
export class LevelsTally {
  private readonly levels = PROBABILITIES.map(() => ({ tally: new ShareTally(2), up: 0, down: 0 }));

  add(range: RangeLevels, { high, low }: Aftermath, period: Period): void {
    this.levels.forEach((level, i) => {
      const [up, down] = [high <= range.up[PROBABILITIES[i]], low >= range.down[PROBABILITIES[i]]].map(
        Number,
      );
      level.up += up;
      level.down += down;
      level.tally.add((up + down) / 2, period);
    });
  }

  /** Null before the first forecast. */
  summary(): LevelsScore | null {
    const { count } = this.levels[0].tally;
    if (count === 0) return null;
    const estimates = this.levels.map(({ tally }) => tally.estimate());
    const [at50, at80, at95] = estimates.map(({ interval }) => interval);
    return {
      count,
      coverage: mapLevels((key) => estimates[PROBABILITIES.indexOf(key)].share),
      interval: { '0.5': at50, '0.8': at80, '0.95': at95 },
      up: mapLevels((key) => this.levels[PROBABILITIES.indexOf(key)].up / count),
      down: mapLevels((key) => this.levels[PROBABILITIES.indexOf(key)].down / count),
      short: PROBABILITIES.filter((key, i) => isShort(estimates[i], Number(key))),
    };
  }
}
