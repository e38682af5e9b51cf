const FEWEST_TRAINING_CANDLES = 500;
const FEWEST_TRAINING_HORIZONS = 20;
const SHORTEST_LEG = 125;
/** A fit's work grows with the square of its candles, so all the fits together cost about four times the last. */
const GROWTH = 0.15;

/** A model fitted on the candles before `from` forecasts those from `from` up to, but not including, `to`. */
export interface Leg {
  from: number;
  to: number;
}

export function firstRefit(horizon: number): number {
  return Math.max(FEWEST_TRAINING_CANDLES, FEWEST_TRAINING_HORIZONS * horizon);
}

/** Counted from the first candle, so that adding or removing later ones moves no refit. */
export function legsOf(candleCount: number, horizon: number): Leg[] {
  const legs: Leg[] = [];
  for (let from = firstRefit(horizon); from < candleCount;) {
    const next = from + Math.max(SHORTEST_LEG, Math.round(GROWTH * from));
    legs.push({ from, to: Math.min(next, candleCount) });
    from = next;
  }
  return legs;
}
