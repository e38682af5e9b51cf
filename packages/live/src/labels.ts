// The page imports this file, so it imports nothing that needs Node.

/**
 * Where the label of each upright line starts, or undefined where there is no room. The lines are in order of `x`.
 * A label stands left of its line. If the chart's edge would cut it, it stands on the right, but only well short of
 * the next line, or it would be read as that one's.
 */
export function labelStarts(lines: readonly { x: number; length: number }[]): (number | undefined)[] {
  let clear = -Infinity;
  return lines.map(({ x, length }, i) => {
    const isLeft = x - 5 - length >= 0;
    const start = isLeft ? x - 5 - length : x + 6;
    const next = lines[i + 1]?.x ?? Infinity;
    if (start < clear + 7 || (!isLeft && start + length + 20 > next)) return undefined;
    clear = Math.max(x, start + length);
    return start;
  });
}
