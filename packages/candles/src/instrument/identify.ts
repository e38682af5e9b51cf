import type { Candle } from '../series.js';
import { goldRange, isGoldPrice, whyNotGold } from './gold.js';
import { readName } from './names.js';

/** Sample data is made at prices up to this in any year, so a nameless file is not doubted for them. */
const EVER_PLAUSIBLE = 3000;

/**
 * What a file holds, by its ticker, its names and one of its prices. With neither `own` nor `doubt`, nothing speaks
 * against gold but perhaps the price, which `whyNotGold` tells.
 */
export function identify(
  candle: Pick<Candle, 'timestamp' | 'close'>,
  paths: string[],
  ticker?: { symbol: string; isSure: boolean },
): { own?: string; doubt?: { instrument: string } | { price: string } } {
  const names = paths.map(readName);
  const own = ticker?.isSure ? ticker.symbol : (names.find(({ sure }) => sure)?.sure ?? ticker?.symbol);
  if (own) return { own };
  const { other, beside, capitals, saysGold } = Object.assign({}, ...names) as (typeof names)[number];
  if (whyNotGold(candle)) return { own: beside };

  const { close, timestamp } = candle;
  const year = new Date(timestamp).getUTCFullYear();
  const [, most] = goldRange(year);
  const ask = (reason: string): string =>
    `This may not be gold: ${reason}. Say what it is with --instrument, which is xauusd for gold.`;
  if (other)
    return {
      doubt: { instrument: ask(`its name has ${other.toUpperCase()}, the symbol of another market`) },
    };
  if (isGoldPrice(candle) || (saysGold && !beside)) return {};
  const far = ask(`${close} is far from its prices of ${year}, and the file's name does not settle it`);
  if (beside || capitals) return { doubt: { instrument: far } };
  return close > Math.max(most, EVER_PLAUSIBLE) ? { doubt: { price: far } } : {};
}
