// candles, svm and cli may not import each other, so each has this file. tools/release checks that the three are alike.

/** Real names in the packages that are one letter from another. One object may carry them to several functions. */
const NEAR_NAMES = ['price', 'prices', 'signals', 'timeframe', 'timeframes'];

/** In a name shorter than this, a wrong or extra letter is more likely another word, as `speed` is beside `seed`. */
const SHORT = 5;

/**
 * Refuses a key that is a slip for one of the `known` options, if that option is not given. Any other key is ignored,
 * since callers pass larger objects.
 */
export function refuseMisspelt<Options extends object>(
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): void {
  for (const key of Object.keys(options ?? {}) as (keyof Options & string)[]) {
    if (known.includes(key) || NEAR_NAMES.includes(key)) continue;
    const meant = known.find((name) => isSlip(key.toLowerCase().replace(/[-_]/g, ''), name.toLowerCase()));
    if (meant === undefined || options?.[meant] !== undefined || options?.[key] === undefined) continue;
    // A list under the plural, such as `instruments`, is the caller's own.
    if (key === `${meant}s` && Array.isArray(options[key])) continue;
    throw new TypeError(`There is no option ${JSON.stringify(key)}. Did you mean "${meant}"?`);
  }
}

/** Whether the two differ by at most one letter that is missing, extra, wrong or out of turn, and not the first. */
function isSlip(key: string, name: string): boolean {
  if (key === name) return true;
  let at = 0;
  while (key[at] === name[at]) at++;
  if (at === 0 || name.length < 3) return false;
  const restMatches = (inKey: number, inName: number): boolean =>
    key.slice(at + inKey) === name.slice(at + inName);
  const isSwapped = key[at] === name[at + 1] && key[at + 1] === name[at] && restMatches(2, 2);
  if (isSwapped || restMatches(0, 1) || key === `${name}s`) return true;
  if (name.length < SHORT) return key[at] === key[at - 1] && restMatches(1, 0);
  return restMatches(1, 0) || restMatches(1, 1);
}
