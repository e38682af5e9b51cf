import { CandleFileError } from '../file-error.js';
import type { CandleFile } from './options.js';

/** Throws a CandleFileError that asks for `--instrument` or `--time-zone`, if `readCandles` left such doubts. */
export function refuseDoubts(path: string, doubts: CandleFile['doubts']): void {
  const question = [doubts?.instrument ?? doubts?.price, doubts?.clock].filter(Boolean).join(' ');
  if (question) throw new CandleFileError(path, question[0].toLowerCase() + question.slice(1));
}
