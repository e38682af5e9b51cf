import { stripVTControlCharacters } from 'node:util';

/** Another program's words, made one short line that is safe to show in a terminal. */
export function excerpt(text: string): string {
  const line = stripVTControlCharacters(text)
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim();
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}
