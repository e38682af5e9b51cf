// Bundles one built app as the golddigger command gets it, and prints the path of a script that runs it.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBundles } from './bundle-apps.js';
import { ROOT } from './workspace.js';

const app = process.argv[2];
const folder = join(ROOT, 'dist', 'tests', app);
const script = join(folder, `golddigger-${app}.js`);

await writeBundles([app], folder);
// Another project's tests may be running the script.
const draft = `${script}.${process.pid}`;
writeFileSync(draft, `process.exitCode = await (await import('./${app}.js')).run(process.argv.slice(2));\n`);
renameSync(draft, script);
process.stdout.write(script);
