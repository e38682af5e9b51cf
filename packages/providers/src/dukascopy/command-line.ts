import { createRequire } from 'node:module';
import { ProviderError } from '../provider.js';

/** The dukascopy-node installed with this package, run by the Node that runs us. */
export function pinnedCommand(): string[] {
  return [process.execPath, createRequire(import.meta.url).resolve('dukascopy-node/dist/cli/index.js')];
}

/**
 * Splits at spaces outside single or double quotes, and drops the quotes. Nothing else is special: a backslash
 * is part of a Windows path, and `$`, `;` and `|` are text.
 */
export function splitCommand(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;
  if (command.replace(word, '').trim() !== '')
    throw new ProviderError('refused', `The Dukascopy command has a quote that is not closed: ${command}`);
  const words = (command.match(word) ?? []).map((text) => text.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  if (!words[0]) throw new ProviderError('refused', 'The Dukascopy command is empty.');
  return words;
}
