/** Stands for a figure that does not exist, such as the win rate of no trades. */
const NONE = 'n/a';

function decimal(value: number | null | undefined, decimals: number, signed: boolean): string {
  if (value == null) return NONE;
  return value.toLocaleString('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: signed ? 'exceptZero' : 'negative',
  });
}

export function counted(count: number): string {
  return decimal(count, 0, false);
}

export function plural(count: number, noun: string): string {
  return `${counted(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function ratio(value: number | null | undefined): string {
  return decimal(value, 2, false);
}

export function percent(share: number | null | undefined): string {
  return share == null ? NONE : `${decimal(100 * share, 1, false)}%`;
}

export function signedPercent(share: number | undefined): string {
  return share === undefined ? NONE : `${decimal(100 * share, 2, true)}%`;
}

/** A p-value, in a trader's words. */
export function luck(pValue: number): string {
  return `Luck alone does as well ${pValue < 0.001 ? 'under 0.1%' : percent(pValue)} of the time`;
}

/** `5.9% less` or `0.4% more`, for an error that is `ratio` times a rival's. */
export function lessOrMore(ratio: number, decimals = 1): string {
  return `${decimal(100 * Math.abs(1 - ratio), decimals, false)}% ${ratio < 1 ? 'less' : 'more'}`;
}

export function utcDay(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** How amounts in price units are written. */
export interface Money {
  decimals: number;
  plain(amount: number): string;
  signed(amount: number): string;
}

/** With the decimals that give the last close six digits: two for gold, five for the euro. */
export function moneyOf({ close }: { close: Readonly<Float64Array> }): Money {
  const decimals = Math.min(12, Math.max(2, 5 - Math.floor(Math.log10(close[close.length - 1]))));
  return {
    decimals,
    plain: (amount) => decimal(amount, decimals, false),
    signed: (amount) => decimal(amount, decimals, true),
  };
}
