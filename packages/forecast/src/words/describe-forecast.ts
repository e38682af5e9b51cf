import { refuseMisspelt } from '@golddigger/candles';
import type { Forecast } from '../prediction/forecast.js';
import { describeChance } from '../prediction/touch.js';
import { PROBABILITIES, type Levels } from '../range/levels.js';
import { levelName, priceText, signedPercent, tableLines, utcMinute } from './figures.js';

type FormatTime = (time: number) => string;
type Facts = Pick<Forecast, 'range' | 'close' | 'stale' | 'exitBy' | 'closure' | 'touches' | 'releases'>;

/** A few lines for a trader: how far the price may go, what is due meanwhile, and last the signal. */
export function describeForecast(
  forecast: Forecast,
  { formatTime }?: { formatTime?: (time: number) => string },
): string;
export function describeForecast(
  forecast: Forecast,
  options: { formatTime?: (time: number) => string } = {},
): string {
  refuseMisspelt(options, ['formatTime']);
  const { formatTime = utcMinute } = options;
  const { close, stale, synthetic } = forecast;
  const marks = `${stale ? ': STALE' : ''}${synthetic ? ' [model trained on synthetic data]' : ''}`;
  return [
    `Candle of ${formatTime(forecast.timestamp)} closed at ${priceText(close)}${marks}`,
    ...levelLines(forecast, formatTime),
    ...touchLines(forecast),
    ...releaseLines(forecast, formatTime),
    signal(forecast, formatTime(forecast.exitBy)),
  ].join('\n  ');
}

export function levelLines(
  { range, close, stale, exitBy, closure }: Facts,
  formatTime: FormatTime,
): string[] {
  if (!range || stale) return [];
  const prices = (side: Levels): string[] => PROBABILITIES.map((key) => priceText(side[key], close));
  const across = closure === 'weekend' ? ', across the weekend' : '';
  // Each side breaks its 95% level one time in twenty, so the band between the two breaks one time in ten.
  const [low, high] = [range.down, range.up].map((side) => priceText(side['0.95'], close));
  return [
    `Until ${formatTime(exitBy)}${across}, the price stays between ${low} and ${high} about 9 times in 10.`,
    ...tableLines([
      ['Chance, for each side alone', ...PROBABILITIES.map(levelName)],
      ['The high stays below', ...prices(range.up)],
      ['The low stays above', ...prices(range.down)],
    ]),
  ];
}

export function touchLines({ touches, close, stale }: Facts): string[] {
  if (!touches?.length) return [];
  const chances = touches.map(
    ({ price, probability }) => `${priceText(price, close)} (${describeChance(probability)})`,
  );
  return [
    `${stale ? 'The chance of a touch was' : 'Chance of a touch by the deadline'}: ${chances.join(', ')}`,
  ];
}

export function releaseLines({ releases = [], range, stale }: Facts, formatTime: FormatTime): string[] {
  const times = [...new Set(releases.map(({ time }) => time))];
  const lines = times.map((time) => {
    const names = releases.filter((release) => release.time === time).map(({ name }) => name);
    return `${stale ? 'Was due' : 'Due'} ${formatTime(time)}: ${names.join('; ')}.`;
  });
  return lines.length === 0 || !range || stale ? lines : [...lines, 'The price can jump past a stop then.'];
}

function signal({ action, close, targetPrice, stale, unproven }: Forecast, exitBy: string): string {
  const target = `${priceText(targetPrice, close)} (${signedPercent(targetPrice / close - 1, 3)})`;
  if (stale) return `No trade: the deadline, ${exitBy}, has passed. The target was ${target}.`;
  if (action === 'HOLD')
    return `Signal: HOLD. No trade: the target, ${target}, is within the spread of the close.`;
  if (unproven)
    return `Signal: ${action} (unproven), target ${target}. Do not trade it: the model has no proven edge.`;
  const entry = action === 'STRONG BUY' ? 'Buy' : 'Sell';
  return `Signal: ${action}. ${entry} at the next open. Take profit at ${target}; otherwise exit at the deadline, ${exitBy}.`;
}
