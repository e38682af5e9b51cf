import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as current from '@golddigger/optimize';
import { buildSync } from 'esbuild';
import { afterAll, expect, it } from 'vitest';
import { ordinaryFit } from './fits.js';
import { runFit, SOLVERS } from './run-fit.js';

const root = fileURLToPath(new URL('../../../../..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'optimize-1-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Bundles the optimizers of a commit from git's history, so a shallow clone will not do. */
function build(commit) {
  const input = execFileSync('git', ['archive', commit, 'packages/optimize/src'], {
    cwd: root,
    maxBuffer: 2 ** 26,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  const outfile = join(folder, 'optimize.cjs');
  const entryPoints = [join(folder, 'packages/optimize/src/index.ts')];
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    platform: 'node',
    nodePaths: [join(root, 'node_modules')],
  });
  return createRequire(import.meta.url)(outfile);
}

const released = build('8949032');
const fits = Array.from({ length: 390 }, (_, seed) => ordinaryFit(seed));

it.each(Object.entries(SOLVERS))(
  '%s solves what the first release did, with no wilder arguments, in at most 1.3 times its calls',
  (name, solver) => {
    const [lost, wilder] = [[], []];
    let [solved, callsThen, callsNow] = [0, 0, 0];
    for (const fit of fits) {
      // A fit is solved if it is as good as the parameters that made the data.
      const enough = fit.unchecked(fit.truth).reduce((sum, r) => sum + r * r, 1e-9) * (1 + 1e-6);
      const then = runFit(released, solver, fit);
      if (!(then.y <= enough)) continue;
      const now = runFit(current, solver, fit);
      if (!(now.y <= then.y * (1 + 1e-9) + 1e-12)) lost.push(fit.name);
      // The check looks a hundredth of a variable's size around. Where nothing at all has an effect, its whole size.
      const margin = then.isLevel ? 1 : 0.02;
      const limits = then.farthest.map((far, i) => 1.1 * far + margin * Math.max(Math.abs(fit.start[i]), 1));
      if (now.farthest.some((far, i) => far > limits[i])) wilder.push(fit.name);
      [solved, callsThen, callsNow] = [solved + 1, callsThen + then.calls, callsNow + now.calls];
    }
    console.log(`${name}: ${solved} fits, in ${(callsNow / callsThen).toFixed(2)} times the calls`);
    expect({ lost, wilder }).toEqual({ lost: [], wilder: [] });
    expect(solved).toBeGreaterThan(200);
    expect(callsNow / callsThen).toBeLessThanOrEqual(1.3);
  },
);
