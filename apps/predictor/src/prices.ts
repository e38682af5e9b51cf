const MOST_PRICES = 1000;
/** With no leading zero, which would be the tail of a price written as 5,080. */
const PRICE = /^(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function parsePrices(text: string): number[] {
  const words = text.split(',').map((word) => word.trim());
  if (!words.every((word) => PRICE.test(word) && Number(word) > 0 && Number(word) < Infinity))
    throw new Error('Give prices above 0, with commas only between them, as in 4310.5,4362.');
  if (words.length > MOST_PRICES) throw new Error(`Give at most ${MOST_PRICES} prices.`);
  return words.map(Number);
}
