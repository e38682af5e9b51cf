import { InvalidArgumentError } from 'commander';
import { describeError } from './errors.js';
import { refuseMisspelt } from './misspelt.js';

export interface NumberLimits {
  /** The smallest value allowed. */
  min?: number;
  /** The value must be greater than this. */
  above?: number;
  /** The largest value allowed. */
  max?: number;
}

// Number() alone would take '', '0x10' and 'Infinity'.
const decimal = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function limited(
  kind: string,
  isKind: (value: number) => boolean,
  limits: NumberLimits,
): (text: string) => number {
  const { min = -Infinity, above = -Infinity, max = Infinity } = limits;
  const bounds = [
    min > -Infinity && ` of at least ${min}`,
    above > -Infinity && ` above ${above}`,
    max < Infinity && ` up to ${max}`,
  ];
  return (text) => {
    const value = decimal.test(text.trim()) ? Number(text) : NaN;
    if (isKind(value) && value >= min && value > above && value <= max) return value;
    throw new InvalidArgumentError(`Give ${kind}${bounds.filter(Boolean).join(' and')}.`);
  };
}

/** A commander parser for a finite decimal number. */
export function numberFlag(limits: NumberLimits = {}): (text: string) => number {
  refuseMisspelt(limits, ['min', 'above', 'max']);
  return limited('a number', Number.isFinite, limits);
}

/** A commander parser for a whole number. */
export function integerFlag(limits: NumberLimits = {}): (text: string) => number {
  refuseMisspelt(limits, ['min', 'above', 'max']);
  return limited('a whole number', Number.isSafeInteger, limits);
}

/** A commander parser from any function that throws on bad text, so that its error counts as a usage mistake. */
export function parsedFlag<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(describeError(error));
    }
  };
}
