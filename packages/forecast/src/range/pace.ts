const WINDOWS = [1, 4, 14, 48, 96];
export const LONGEST_WINDOW = 96;
/** The longest window and the close before it: few enough for a provider that sends 100 candles. */
export const RANGE_HISTORY = LONGEST_WINDOW + 1;

/** The mean true range of the last 1, 4, 14, 48 and 96 candles, each candle's over what was usual for it. */
export type Paces = number[];

/**
 * The paces at `adjusted[last]`. Each is summed afresh, so nothing older than its window leaves a trace. One that
 * reaches past the start is cut short.
 */
export function pacesAt(adjusted: ArrayLike<number>, last: number): Paces {
  const paces: Paces = [];
  let sum = 0;
  let count = 0;
  for (const size of WINDOWS) {
    for (const end = Math.min(size, last + 1); count < end; count++) sum += adjusted[last - count];
    paces.push(sum / count);
  }
  return paces;
}

/** The pace of the longest window. */
export function steadyPace(paces: Paces): number {
  return paces[WINDOWS.length - 1];
}

/** The farther ahead, the less the short windows count. */
export function paceAhead(paces: Paces, ahead: number): number {
  let sum = 0;
  let total = 0;
  for (let i = 0; i < WINDOWS.length; i++) {
    const weight = WINDOWS[i] / (WINDOWS[i] + ahead);
    sum += weight * paces[i];
    total += weight;
  }
  return sum / total;
}

/** The variance of the `ahead`-th coming candle, without what its event adds. An event may also take some away. */
export function ordinaryVariance(usual: number, multiplier: number, paces: Paces, ahead: number): number {
  return (usual * Math.min(multiplier, 1) * paceAhead(paces, ahead)) ** 2;
}

/** What an event adds goes by the longest window, so the lull before a release does not shrink it. */
export function eventVariance(usual: number, multiplier: number, paces: Paces): number {
  return multiplier > 1 ? (multiplier ** 2 - 1) * (usual * steadyPace(paces)) ** 2 : 0;
}
