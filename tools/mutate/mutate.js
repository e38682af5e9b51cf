// `npm run mutate`: plants small bugs in a copy of the source, one at a time, and lists those that no quick test notices.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, runStep } from '../builder/workspace.js';
import { targetsByProject } from './targets.js';

const USAGE = `Usage: npm run mutate -- FOLDER|FILE|FILE:FROM-TO|GLOB... [options]

  --tests FOLDER|FILE|GLOB  Run only these test files. May be repeated. Default: all that import the mutated file
  --processes N             How many mutants to try at once. Default: 1
  --force                   Try every mutant again, not only those whose code or tests changed`;

/** The least share of mutants to catch, in percent. */
const PASS_MARK = 85;
const STRYKER = join(ROOT, 'tools/mutate/stryker');
/** Stryker's copies go directly under this, as deep as a project, so that `../../tsconfig.base.json` still holds. */
const OUTPUT = join(ROOT, '.mutate');

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      tests: { type: 'string', multiple: true, default: [] },
      processes: { type: 'string', default: '1' },
      force: { type: 'boolean', default: false },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return undefined;
  if (positionals.length === 0) throw new Error('Name the source to mutate.');
  if (!/^[1-9]\d*$/.test(values.processes))
    throw new Error(`--processes must be a whole number above 0, not ${values.processes}.`);
  const targets = targetsByProject(positionals, values.tests);
  return { targets, concurrency: Number(values.processes), force: values.force };
}

function installStryker() {
  const lockfile = readFileSync(join(STRYKER, 'package-lock.json'), 'utf8');
  const stamp = join(STRYKER, 'node_modules', 'installed-from.json');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile) return;
  const flags = '--ignore-scripts --prefer-offline --no-audit --no-fund';
  runStep('Installing Stryker', `npm ci --prefix tools/mutate/stryker ${flags}`);
  writeFileSync(stamp, lockfile);
}

function strykerOptions({ name, sources, tests }) {
  // Each selection has its own incremental report. A shared one would keep another folder's mutants in the score,
  // and would count timeouts that only other tests had caused.
  const selection = createHash('sha256')
    .update(JSON.stringify([sources, tests]))
    .digest('hex');
  const report = join(OUTPUT, `${name}-${selection.slice(0, 8)}`);
  return {
    mutate: [...sources, '!**/{*.{test,conformance,browser,fixture}.ts,generated/**}'],
    plugins: [import.meta.resolve('./stryker/plugin.js')],
    testRunner: 'vitest',
    vitest: { configFile: join(ROOT, 'tools/mutate/vitest.config.js'), related: tests.length === 0 },
    tempDirName: OUTPUT,
    cleanTempDir: 'always',
    // Names no file, since Stryker would otherwise rewrite the copy's `extends` for another depth.
    tsconfigFile: 'none',
    disableTypeChecks: false,
    incremental: true,
    incrementalFile: `${report}.json`,
    // A timeout counts as caught, so a busy machine must not cause one. Endless loops are stopped sooner, by a count.
    timeoutMS: 60_000,
    dryRunTimeoutMinutes: 30,
    warnings: { slow: false },
    reporters: ['clear-text', 'progress', 'html'],
    clearTextReporter: { reportTests: false, logTests: false },
    htmlReporter: { fileName: `${report}.html` },
    thresholds: { high: PASS_MARK, low: PASS_MARK, break: PASS_MARK },
  };
}

async function main() {
  const request = readArguments();
  if (!request) return console.log(USAGE);
  const { targets, ...options } = request;
  installStryker();
  const names = targets.map(({ name }) => name).join(' ');
  runStep('Building', `node node_modules/nx/dist/bin/nx.js run-many -t build -p ${names}`);
  const { Stryker } = await import('./stryker/stryker.js');
  for (const target of targets) {
    process.chdir(target.folder);
    // Stryker's own `testFiles` switches a constant's mutant on too late, and reports that it survived.
    process.env.GOLDDIGGER_MUTATE_TESTS = JSON.stringify(target.tests);
    const mutants = await new Stryker({ ...strykerOptions(target), ...options }).runMutationTest();
    if (mutants.length === 0) throw new Error(`Nothing to mutate in ${relative(ROOT, target.folder)}.`);
  }
}

await main().catch((error) => {
  console.error(`error: ${error.message} See npm run mutate -- --help.`);
  process.exitCode = 1;
});
