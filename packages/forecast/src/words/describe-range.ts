import { refuseMisspelt } from '@golddigger/candles';
import type { RangeForecast } from '../prediction/outlook.js';
import { describeChance } from '../prediction/touch.js';
import type { TradeLevels, TradeOdds } from '../prediction/trade-odds.js';
import { levelLines, releaseLines, touchLines } from './describe-forecast.js';
import { priceText, tableLines, utcMinute } from './figures.js';

/** A few lines for a trader: how far the price may go until the deadline, and what lies on the way. */
export function describeRange(
  forecast: RangeForecast,
  options: { formatTime?: (time: number) => string } = {},
): string {
  refuseMisspelt(options, ['formatTime']);
  const { formatTime = utcMinute } = options;
  const { range, price: close, deadline: exitBy, touches, releases, weekends, notes } = forecast;
  const facts = { range, close, exitBy, touches, releases, stale: false };
  const [heading, ...levels] = levelLines(
    { ...facts, closure: weekends.length > 0 ? 'weekend' : undefined },
    formatTime,
  );
  const gaps = weekends.map(
    ({ to, gap }) =>
      `The market opens again ${formatTime(to)}. One time in twenty it gaps by more than ${priceText(gap['0.95'], close)}, and a stop inside a gap fills at the open.`,
  );
  const rest = [...touchLines(facts), ...releaseLines(facts, formatTime), ...gaps, ...notes];
  return [heading, ...levels, ...rest.map((line) => `  ${line}`)].join('\n');
}

/** `tradeOdds` gives a level that is already passed the chance 1, but for rounding. */
const CERTAIN = 1 - 1e-9;

/** The chance of a stop-out and a table of a trade's three chances, or that the price has already passed its stop or its target. */
export function describeOdds(
  { stopFirst, targetFirst, neither }: TradeOdds,
  { stop, target }: TradeLevels,
): string {
  const side = stop < target ? 'buy' : 'sell';
  if (Math.max(stopFirst, targetFirst) > CERTAIN) {
    const level = stopFirst > CERTAIN ? `stop of ${priceText(stop)}` : `target of ${priceText(target, stop)}`;
    return `The price is already at or past this ${side}'s ${level}, so the trade has no odds.`;
  }
  return [
    `The chance that this ${side} is stopped out is ${describeChance(stopFirst)}.`,
    ...tableLines([
      [`The stop, ${priceText(stop)}, comes first`, describeChance(stopFirst)],
      [`The target, ${priceText(target, stop)}, comes first`, describeChance(targetFirst)],
      ['Neither is reached by the deadline', describeChance(neither)],
    ]),
  ].join('\n');
}
