import { findHoles } from '@golddigger/candles';
import { describeDamage } from '@golddigger/forecast';
import type { Backtest } from '../backtest.js';
import { counted, lessOrMore, luck, moneyOf, plural } from '../figures.js';

/** Fewer separate horizons than this leave a share uncertain by about four points or more. */
const FEW_HORIZONS = 150;

/** Whatever should make a reader trust these results less, the gravest first. */
export function caveatsOf(backtest: Backtest): string[] {
  const { candles, timeframe, instrument = 'xauusd', grid, horizon, record, refits, untuned } = backtest;
  const { openNet } = backtest.strategy;
  const separate = Math.floor(record.samples / horizon);
  const unconverged = refits.filter(({ training }) => !training?.converged).length;
  const constant = refits.filter(({ supportVectors }) => supportVectors === 0).length;
  const missing = findHoles(candles, { instrument, timeframe, grid })
    .filter(({ holiday }) => !holiday)
    .reduce((sum, hole) => sum + hole.missing, 0);
  return [
    record.damage && describeDamage(record.damage),
    backtest.synthetic && 'These candles are synthetic. The results say nothing about a real market.',
    backtest.tunedOnPeriod &&
      'The tuner file was tuned on the period under test, or does not record its period, so the direction and trading figures may flatter the model.',
    untuned &&
      `An edge therefore counts only if the default settings show it too. Their error was ${lessOrMore(1 - untuned.skill, 2)} than that of predicting no move. ${luck(untuned.pValue)}.`,
    backtest.spread === 0 && 'The spread is 0, so these trades cost nothing. Real ones do.',
    separate < FEW_HORIZONS &&
      `The test is short: it holds ${plural(separate, 'forecast')} that do not overlap, so every figure is rough.`,
    unconverged > 0 &&
      `${counted(unconverged)} of the ${plural(refits.length, 'fit')} stopped before the solver had finished.`,
    constant > 0 &&
      `${counted(constant)} of the ${plural(refits.length, 'fit')} predicted the same move whatever the market did.`,
    missing > 0 &&
      `The file lacks ${plural(missing, 'candle')} in trading hours. A trade whose deadline fell in a hole left at the next open.`,
    openNet !== undefined &&
      `One trade was still open at the last candle, at ${moneyOf(candles).signed(openNet)}, and is not counted.`,
  ].filter((caveat) => typeof caveat === 'string');
}
