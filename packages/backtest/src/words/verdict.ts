import { failingGroups, SIGNIFICANCE_LEVEL, type CoverageGroup, type RangeScore } from '@golddigger/forecast';
import type { Backtest } from '../backtest.js';
import { counted, lessOrMore, luck, moneyOf, percent, plural } from '../figures.js';
import { LEVELS } from '../statistics/side-coverage.js';

/** A level is called out if it misses its promise by more than both this and so many standard errors. */
const COVERAGE_SLACK = 0.02;
const STANDARD_ERRORS = 2.5;
/** A shortfall this large is mentioned even where luck could explain it. */
const NOTABLE_SHORTFALL = 0.03;

export type Tone = 'good' | 'mixed' | 'bad';

/** A question that a trader would ask, a short answer, and the figures behind it. */
export interface Finding {
  question: string;
  answer: string;
  tone: Tone;
  /** Short sentences, each a line of its own. */
  evidence: string[];
}

export interface Verdict {
  headline: string;
  tone: Tone;
  findings: [direction: Finding, trading: Finding, range: Finding];
}

export function verdictOf(backtest: Backtest): Verdict {
  const findings: Verdict['findings'] = [direction(backtest), trading(backtest), range(backtest)];
  if (!backtest.record.edge)
    return { findings, tone: 'bad', headline: 'No edge. Do not trade the buy and sell signals.' };
  if (backtest.record.damage)
    return {
      findings,
      tone: 'bad',
      headline: 'An apparent edge, on damaged candles. Mend the file before you trust it.',
    };
  if (findings[1].tone !== 'good')
    return {
      findings,
      tone: 'mixed',
      headline: 'An edge in direction, but no proven profit after the spread.',
    };
  return {
    findings,
    tone: 'good',
    headline: 'An edge in direction, and a profit after the spread, in this test.',
  };
}

function direction({ record }: Backtest): Finding {
  const { hitRate, skill, pValue } = record.direction;
  const found: Pick<Finding, 'answer' | 'tone'> = record.damage
    ? { answer: 'It seems to, but the candles are damaged', tone: 'mixed' }
    : { answer: 'Better than chance', tone: 'good' };
  return {
    question: 'Does it know which way the price will go?',
    ...(record.edge ? found : { answer: 'No proven skill', tone: 'bad' }),
    evidence: [
      `It had the direction right in ${percent(hitRate)} of ${plural(record.samples, 'forecast')}.`,
      `Its error was ${lessOrMore(1 - skill, 2)} than that of predicting no move.`,
      `${luck(pValue)}, and an edge needs under ${100 * SIGNIFICANCE_LEVEL}%.`,
    ],
  };
}

function trading({ candles, trades, strategy, buyAndHold, random, record, spread }: Backtest): Finding {
  const question = 'Did trading its signals pay?';
  const money = moneyOf(candles);
  const holding = `Buying and holding gave ${money.signed(buyAndHold.net)}.`;
  if (trades.length === 0) {
    const evidence = [
      `No trade was completed. A signal needs a target more than the spread, ${spread}, from the close.`,
      holding,
    ];
    return { question, answer: 'It never traded', tone: 'mixed', evidence };
  }
  const evidence = [
    `${plural(trades.length, 'trade')} of one unit gave ${money.signed(strategy.net)}, after ${money.plain(strategy.spreadPaid)} in spreads.`,
    ...(strategy.net > 0 ? [`${luck(strategy.pValue)}.`] : []),
    holding,
    `Random signals did at least as well in ${counted(random.runsAsGood)} of ${counted(random.runs)} runs.`,
  ];
  if (strategy.net <= 0) return { question, answer: 'No, it lost money', tone: 'bad', evidence };
  const proven = record.edge && !record.damage && strategy.pValue < SIGNIFICANCE_LEVEL;
  return proven
    ? { question, answer: 'Yes, by more than luck', tone: 'good', evidence }
    : { question, answer: 'A gain that may be luck', tone: 'mixed', evidence };
}

/** How far luck may take a level from its promise. Overlapping forecasts share their fate: a horizon is one trial a side. */
export function allowedMiss({ record, horizon }: Backtest, promised: number, sides: number): number {
  const trials = (sides * record.samples) / horizon;
  return Math.max(COVERAGE_SLACK, STANDARD_ERRORS * Math.sqrt((promised * (1 - promised)) / trials));
}

function range(backtest: Backtest): Finding {
  const { record } = backtest;
  const { coverage, pinballRatio, seasonalPinballRatio = 0, r2, atrR2 } = record.range;
  const misses = LEVELS.map((key) => (coverage[key] - Number(key)) / allowedMiss(backtest, Number(key), 2));
  const failing = failingGroups(record.range);
  const finding = (answer: string, tone: Tone): Finding => ({
    question: 'Does it know how far the price will go?',
    answer,
    tone,
    evidence: rangeEvidence(record.range),
  });
  if (misses.some((miss) => miss < -1)) return finding('Its levels were too tight', 'bad');
  if (failing.length > 0) return finding(`Its levels were too tight ${whereOf(failing)}`, 'bad');
  if (misses.some((miss) => miss > 1)) return finding('Its levels were too wide', 'mixed');
  if (pinballRatio >= 1 || r2 <= atrR2) return finding('Its levels held, but ATR did as well', 'mixed');
  if (seasonalPinballRatio >= 1) return finding('Its levels held, but a seasonal ATR did as well', 'mixed');
  return finding('Yes, its levels held', 'good');
}

function rangeEvidence({ coverage, pinballRatio, seasonalPinballRatio, r2, atrR2 }: RangeScore): string[] {
  const [at50, at80, at95] = LEVELS.map((key) => percent(coverage[key]));
  const isShort = LEVELS.some((key) => coverage[key] < Number(key) - NOTABLE_SHORTFALL);
  return [
    `The 50, 80 and 95% levels held ${at50}, ${at80} and ${at95} of the time${isShort ? ', less than promised' : ''}.`,
    `They had ${lessOrMore(pinballRatio)} error than levels drawn from ATR, the average range of the last 14 candles.`,
    seasonalPinballRatio !== undefined &&
      `They had ${lessOrMore(seasonalPinballRatio)} than those of a seasonal ATR, which knows the time of week.`,
    r2 <= atrR2 && 'ATR foretold the size of each move at least as well.',
  ].filter((line) => typeof line === 'string');
}

function whereOf(failing: CoverageGroup[]): string {
  const across = [
    (failing.includes('releases') || failing.includes('fomc')) && 'releases',
    failing.includes('weekends') && 'weekends',
  ].filter(Boolean);
  return across.length > 0 ? `across ${across.join(' and ')}` : 'at ordinary times';
}
