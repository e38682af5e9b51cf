import { runApp, type Session } from '@golddigger/cli';
import manifest from '../package.json' with { type: 'json' };
import { check } from './check.js';
import { download } from './download.js';
import { declareFlags, examples, windowOf, type Flags } from './flags.js';
import { importFile } from './import.js';

async function main(flags: Flags, session: Session): Promise<void> {
  const now = Date.now();
  const window = windowOf(flags, now);
  if (flags.import !== undefined) return importFile(flags.import, flags, session, window, now);
  return (flags.check ? check : download)(flags, session, window, now);
}

/** Runs the patcher on command-line arguments, and resolves to its exit code. */
export function run(args: readonly string[]): Promise<number> {
  const { version, description } = manifest;
  return runApp({ name: 'patcher', version, description, examples, declare: declareFlags, main }, args);
}
