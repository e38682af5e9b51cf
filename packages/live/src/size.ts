// The page imports this file, so it imports nothing that needs Node.

/** How a broker sells an instrument. Money is in the currency of the price. */
export interface Contract {
  /** Units in a lot, such as 100 oz. */
  lot: number;
  /** Lots come in multiples of this. */
  step: number;
  /** For opening and closing one lot. */
  commission: number;
}

export interface Size {
  /** 0 if even one step would risk too much. */
  lots: number;
  units: number;
  /** What the stop loses at that size, commission included. */
  risk: number;
  commission: number;
  /** What it would lose on one step. */
  leastRisk: number;
}

/** The most steps whose stop loses no more than `risk`. Undefined if the stop loses nothing. */
export function sizeOf(
  { side, entry, stop }: { side: 1 | -1; entry: number; stop: number },
  risk: number,
  { lot, step, commission }: Contract,
): Size | undefined {
  const distance = (entry - stop) * side;
  if (!(distance > 1e-12 * entry)) return undefined;
  const leastRisk = step * (lot * distance + commission);
  // Rounding must not cost a step that fits exactly.
  const steps = Math.floor((risk / leastRisk) * (1 + 1e-9));
  const lots = steps * step;
  return { lots, units: lots * lot, risk: steps * leastRisk, commission: lots * commission, leastRisk };
}
