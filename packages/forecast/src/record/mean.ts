export function meanOf<T>(items: readonly T[], value: (item: T, index: number) => number): number {
  return items.reduce((sum, item, index) => sum + value(item, index), 0) / items.length;
}

/** `1 - error / baseline`; 0 when the baseline makes no error, since nothing can then be gained. */
export function shareGained(error: number, baseline: number): number {
  return baseline > 0 ? 1 - error / baseline : 0;
}
