import { runApp, type Session } from '@golddigger/cli';
import manifest from '../package.json' with { type: 'json' };
import { checkFlags, declareFlags, examples, type Flags } from './flags.js';
import { forecastFile } from './from-file.js';
import { forecastLive } from './live.js';
import { providerOf } from './provider.js';

async function main(flags: Flags, session: Session): Promise<void> {
  checkFlags(flags);
  if (flags.data !== undefined) await forecastFile(flags.data, flags, session);
  else await forecastLive(providerOf(flags), flags, session);
}

/** Runs the predictor on command-line arguments, and resolves to its exit code. */
export function run(args: readonly string[]): Promise<number> {
  const { version, description } = manifest;
  return runApp(
    {
      name: 'predictor',
      version,
      description,
      examples,
      declare: declareFlags,
      main,
      stopWhenOutputCloses: true,
    },
    args,
  );
}
