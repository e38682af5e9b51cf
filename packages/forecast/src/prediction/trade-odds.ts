import { refuseMisspelt } from '@golddigger/candles';
import { chanceBeyond } from './tail.js';
import type { Reach } from './touch.js';

/** A stop below the target is a buy, and one above it a sell. */
export interface TradeLevels {
  stop: number;
  target: number;
  /** In price units. A sell leaves on the ask, this much above the bid. Default 0. */
  spread?: number;
}

/** The chances that the stop is reached first, that the target is, and that neither is by the deadline. */
export interface TradeOdds {
  stopFirst: number;
  targetFirst: number;
  neither: number;
}

const REFLECTIONS = 20;

/** The odds of a trade that is open from the start of a forecast. A level that is already passed comes first. */
export function tradeOdds({ reach }: { reach?: Reach }, levels: TradeLevels): TradeOdds {
  refuseMisspelt(levels, ['stop', 'target', 'spread']);
  const { stop, target, spread = 0 } = levels;
  if (!reach) throw new RangeError('The odds of a trade need range levels, as forecastRange gives them.');
  for (const [name, price] of Object.entries({ stop, target }))
    if (!(Number.isFinite(price) && price > 0))
      throw new RangeError(`The ${name} must be a price above 0, not ${price}.`);
  if (stop === target) throw new RangeError(`The stop and the target are both ${stop}. They must differ.`);
  if (!(Number.isFinite(spread) && spread >= 0))
    throw new RangeError(`The spread must be 0 or more, not ${spread}.`);

  const isBuy = stop < target;
  const [low, high] = isBuy ? [stop, target] : [target - spread, stop - spread];
  const [below, above] = [reach.close / Math.max(low, 0), Math.max(high, 0) / reach.close].map(
    (ratio) => Math.log(ratio) / reach.unit,
  );
  const [lowFirst, highFirst] = firstPassage(reach, below, above);
  const [stopFirst, targetFirst] = isBuy ? [lowFirst, highFirst] : [highFirst, lowFirst];
  return { stopFirst, targetFirst, neither: Math.max(0, 1 - stopFirst - targetFirst) };
}

function firstPassage(
  { up, down, probabilities }: Reach,
  below: number,
  above: number,
): [low: number, high: number] {
  if (below <= 0) return [1, 0];
  if (above <= 0) return [0, 1];
  const low = chanceFirst((distance) => chanceBeyond(distance, down, probabilities), below, above);
  const high = chanceFirst((distance) => chanceBeyond(distance, up, probabilities), above, below);
  const total = Math.max(1, low + high);
  return [low / total, high / total];
}

/**
 * By reflection, a level `own` away comes before one `other` away on the far side with the chance
 * Σ G(own + 2nw) - G(own + 2·other + 2nw), where G is the chance of a touch and w the width between the two. That is
 * exact for a walk with no drift, however its pace varies. The terms left out are summed as an integral.
 */
function chanceFirst(touch: (distance: number) => number, own: number, other: number): number {
  const width = own + other;
  if (width === Infinity) return touch(own);
  let chance = (other / width) * touch(2 * REFLECTIONS * width);
  for (let n = 0; n < REFLECTIONS; n++)
    chance += touch(own + 2 * n * width) - touch(own + 2 * other + 2 * n * width);
  return chance;
}
