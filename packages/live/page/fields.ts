import { parseAmount } from '../src/amount.js';
import { input } from './dom.js';

/** What is typed, or else the suggestion, which the field shows in grey. */
export function textOf(id: string, suggestion: string): string {
  const field = input(id);
  field.placeholder = suggestion;
  return field.value.trim() || suggestion;
}

/** Marks a field whose text is no number, and passes the number on. */
export function checked(id: string, amount: number): number {
  input(id).ariaInvalid = String(Number.isNaN(amount) && input(id).value.trim() !== '');
  return amount;
}

/** A number above 0, or NaN. */
export function readAmount(id: string, suggestion: string, near?: number): number {
  return checked(id, parseAmount(textOf(id, suggestion), near) || NaN);
}

export function complaint(id: string): string | undefined {
  return input(id).ariaInvalid === 'true' ? 'type a number above 0' : undefined;
}
