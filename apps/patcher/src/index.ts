import { addCsvFlags, runApp, type CsvFlags, type Session } from '@golddigger/cli';
import manifest from '../package.json' with { type: 'json' };

interface Flags extends CsvFlags {
  dataDir: string;
}

async function main(flags: Flags, session: Session): Promise<void> {
  session.fail(new Error(`Patching ${flags.dataDir} is not available yet.`));
}

/** Runs the patcher on command-line arguments, and resolves to its exit code. */
export function run(args: readonly string[]): Promise<number> {
  return runApp(
    {
      name: 'patcher',
      version: manifest.version,
      description: manifest.description,
      examples: [['--data-dir Data', 'Patch yesterday into the files in Data']],
      declare: (command) => addCsvFlags(command.option('--data-dir <dir>', 'folder of the files', 'Data')),
      main,
    },
    args,
  );
}
