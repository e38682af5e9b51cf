/** A value as an error message shows it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

function check(name: string, value: unknown, wanted: string, isRight: (value: number) => boolean): number {
  if (typeof value === 'number' && Number.isFinite(value) && isRight(value)) return value;
  const Kind = typeof value === 'number' ? RangeError : TypeError;
  throw new Kind(`${name} must be ${wanted}, but is ${show(value)}.`);
}

export function checkFinite(name: string, value: unknown): number {
  return check(name, value, 'a finite number', () => true);
}

export function checkPositive(name: string, value: unknown): number {
  return check(name, value, 'a finite number above 0', (number) => number > 0);
}

export function checkNotNegative(name: string, value: unknown): number {
  return check(name, value, 'a finite number of at least 0', (number) => number >= 0);
}

export function checkShare(name: string, value: unknown): number {
  return check(name, value, 'above 0 and at most 1', (number) => number > 0 && number <= 1);
}

export function checkInteger(name: string, value: unknown, least: number): number {
  return check(name, value, `a whole number of at least ${least}`, (n) => Number.isInteger(n) && n >= least);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${name} must be true or false, but is ${show(value)}.`);
}

/** Refuses an option that `owner` does not have: a misspelt `C` or `coef0` would otherwise be a silent default. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  known: readonly string[],
): Options {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${owner} takes an object of options, but was given ${show(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name)) {
      throw new TypeError(`${owner} has no option ${show(name)}. Its options are ${known.join(', ')}.`);
    }
    if (name === 'signal' && value !== undefined && typeof value?.throwIfAborted !== 'function')
      throw new TypeError(`signal must be an AbortSignal, but is ${show(value)}.`);
    if (name === 'onProgress' && value !== undefined && typeof value !== 'function')
      throw new TypeError(`onProgress must be a function, but is ${show(value)}.`);
  }
  return options;
}
