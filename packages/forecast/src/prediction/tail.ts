/** The chance falls exponentially from one known distance to the next, and past the last by a power, as fat tails do. */
export function chanceBeyond(
  distance: number,
  distances: readonly number[],
  probabilities: readonly number[],
): number {
  const found = distances.findIndex((known) => known >= distance);
  const next = found < 0 ? distances.length - 1 : found;
  const [near, far] = [distances[next - 1] ?? 0, distances[next]];
  const [likelier, rarer] = [1 - (probabilities[next - 1] ?? 0), 1 - probabilities[next]];
  if (found < 0 && !(near > 0 && far > near)) return 0;
  const steps =
    found < 0 ? Math.log(distance / near) / Math.log(far / near) : (distance - near) / (far - near);
  return likelier * (rarer / likelier) ** steps;
}
