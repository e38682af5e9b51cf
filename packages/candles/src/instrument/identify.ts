import type { Candle } from '../series.js';
import { goldRange, isGoldPrice, whyNotGold } from './gold.js';
import { readName, type NameClues } from './names.js';

/** Sample data is made at such prices in any year, so they alone raise no doubt. */
const SAMPLE = { least: 1500, most: 3000 };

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
  const clue = <K extends keyof NameClues>(key: K): NameClues[K] => names.find((name) => name[key])?.[key];
  const [other, beside] = [clue('other'), clue('beside')];
  const { close, timestamp } = candle;
  const isSample = close >= SAMPLE.least && close <= SAMPLE.most;
  const isOtherMoney = beside?.startsWith('xau') && !isGoldPrice(candle) && !isSample;
  if (whyNotGold(candle) || isOtherMoney) return { own: beside };

  const year = new Date(timestamp).getUTCFullYear();
  const ask = (reason: string): string =>
    `This may not be gold: ${reason}. Say what it is with --instrument, which is xauusd for gold.`;
  if (other)
    return {
      doubt: { instrument: ask(`its name has ${other.toUpperCase()}, the symbol of another market`) },
    };
  if (isGoldPrice(candle) || isSample || (clue('saysGold') && !beside)) return {};
  const far = ask(`${close} is far from its prices of ${year}, and the file's name does not settle it`);
  if (beside || clue('capitals')) return { doubt: { instrument: far } };
  return close > Math.max(goldRange(year)[1], SAMPLE.most) ? { doubt: { price: far } } : {};
}
