import { resolve } from 'node:path';
import { runApp, type Session } from '@golddigger/cli';
import manifest from '../package.json' with { type: 'json' };
import { declareFlags, type Flags } from './flags.js';
import { prepareSample } from './sample.js';
import { APPS, commandLine, planOf, type Plan } from './steps.js';

/** Runs after the demo's own start-up has ended, so that one app at a time answers Ctrl+C. */
async function follow({ steps, report, obstacle, subject }: Plan, session: Session): Promise<number> {
  for (const [index, step] of steps.entries()) {
    session.print(`\n[${index + 1}/${steps.length}] ${step.title}\n$ ${commandLine(step)}`);
    const code = await APPS[step.app](session.json ? [...step.args, '--json'] : step.args);
    if (code !== 0) return code;
  }
  if (report === undefined) session.print(`\nThere is no report. ${obstacle}`);
  else session.result({ report: resolve(report) }, `\nOpen the report on ${subject}: ${resolve(report)}`);
  return 0;
}

// npm runs scripts in the checkout's root, but the user's paths start where it was called.
process.chdir(process.env.INIT_CWD ?? '.');

let proceed = async (): Promise<number> => 0;
const code = await runApp(
  {
    name: 'demo',
    version: manifest.version,
    description: manifest.description,
    examples: [
      ['', 'Run on a synthetic sample'],
      ['history.csv --time-zone broker', "Run on a broker's export"],
    ],
    declare: declareFlags,
    async main(flags: Flags, session, [file]) {
      const plan = planOf(await prepareSample(file, flags, session), flags);
      proceed = () => follow(plan, session);
    },
  },
  process.argv.slice(2),
);
process.exitCode = code || (await proceed());
