// The page imports this file, so it imports nothing that needs Node.

/** What lies before the deadline that can make the price jump. */
export function cautionOf(releases: readonly { name: string }[], spansWeekend: boolean): string | undefined {
  const names = releases.slice(0, 2).map(({ name }) => name);
  if (releases.length > 2) names.push(`${releases.length - 2} more`);
  if (spansWeekend) names.push('a weekend or holiday');
  return names.length > 0
    ? `Spans ${new Intl.ListFormat('en-GB').format(names)}. The price may jump.`
    : undefined;
}
