import type { CandleProvider } from './provider.js';

const answered = new WeakSet<CandleProvider>();

/** Records that a request has worked, in a download or in a stream. */
export function noteAnswer(provider: CandleProvider): void {
  answered.add(provider);
}

/** Once a request has worked, the key is good, and a refusal may be a passing fault. */
export function hasAnswered(provider: CandleProvider): boolean {
  return answered.has(provider);
}
