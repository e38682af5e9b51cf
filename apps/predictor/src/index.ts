import { flagValue, runApp, type Session } from '@golddigger/cli';
import { FEEDS } from '@golddigger/providers';
import { sendTestAlert } from '@golddigger/runner';
import manifest from '../package.json' with { type: 'json' };
import { checkFlags } from './check-flags.js';
import { declareFlags, examples, type Flags } from './flags.js';
import { predict } from './predict.js';
import { printScore } from './score.js';

async function main(flags: Flags, session: Session): Promise<void> {
  checkFlags(flags);
  const wrote = (file: string): void => session.result({ file }, `Wrote ${file}`);
  // Some of a feed's flags do a job, such as installing its part in a terminal.
  for (const { flag, run } of FEEDS.flatMap(({ options }) => options)) {
    const value = flagValue(flags, flag) as string | true | undefined;
    if (run && value) return run(value, { env: process.env }, { ...session, wrote });
  }
  const { score, data, alert, alertTest } = flags;
  if (alert && alertTest) {
    const service = await sendTestAlert(alert, session);
    return session.result({ sent: true, service }, `${service} took the test message.`);
  }
  if (score !== undefined && data !== undefined) return printScore(score, data, flags, session);
  return predict(flags, session);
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
