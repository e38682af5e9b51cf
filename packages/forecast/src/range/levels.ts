export const PROBABILITIES = ['0.5', '0.8', '0.95'] as const;

/** Where a distribution is kept. It is part of the model format. */
export const QUANTILES = [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 0.9, 0.95, 0.975, 0.99];

/** A number for each probability. */
export type Levels = Record<'0.5' | '0.8' | '0.95', number>;

/** Levels for the highest high and for the lowest low. */
export interface RangeLevels {
  up: Levels;
  down: Levels;
}

export function mapLevels(value: (key: keyof Levels) => number): Levels {
  return { '0.5': value('0.5'), '0.8': value('0.8'), '0.95': value('0.95') };
}

/** Picks the three levels from a distribution's `QUANTILES`. */
export function levelsAmong(quantiles: readonly number[]): Levels {
  return { '0.5': quantiles[6], '0.8': quantiles[8], '0.95': quantiles[10] };
}

/** The ⌈p·(n + 1)⌉-th smallest of n values, which a new one like them stays within with probability at least p. */
export function quantileLevels(values: number[]): Levels {
  const sorted = Float64Array.from(values).sort();
  return mapLevels(
    (key) => sorted[Math.min(Math.ceil(Number(key) * (sorted.length + 1)), sorted.length) - 1],
  );
}

/** Turns multiples of a log range into prices around a close. */
export function priceLevels({ up, down }: RangeLevels, close: number, range: number): RangeLevels {
  return {
    up: mapLevels((key) => close * Math.exp(up[key] * range)),
    down: mapLevels((key) => close * Math.exp(-down[key] * range)),
  };
}
