import { delimiter } from 'node:path';
import { execa } from 'execa';

const FROM_OUR_RUNNER =
  /^(npm_(?!config_)|npm_config_local_prefix|NX_|VITEST|INIT_CWD|FORCE_COLOR|NODE_(ENV|PATH))/i;

/** A user's environment: nothing that npm, nx or vitest set for this run leads back to the checkout. */
function userEnvironment() {
  const entries = Object.entries(process.env).filter(([name]) => !FROM_OUR_RUNNER.test(name));
  const withoutBins = (path) => path.split(delimiter).filter((folder) => !/node_modules.\.bin$/.test(folder));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, /^path$/i.test(name) ? withoutBins(value).join(delimiter) : value]),
  );
}

/** Runs commands in a folder, as a tagged template. A command that fails throws, with its output. */
export function shellIn(cwd, env = {}) {
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_prefer_offline: 'true' };
  return execa({ cwd, extendEnv: false, stdin: 'ignore', env: { ...userEnvironment(), ...quiet, ...env } });
}
