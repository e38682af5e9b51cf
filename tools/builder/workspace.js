import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Runs a fixed command line in the workspace root, and exits if it fails. Stdout is left to the app that follows,
 * so the command's output shows only after a failure, on stderr.
 */
export function runStep(title, commandLine) {
  console.error(`${title}…`);
  // On Windows, only a shell can start npm.
  const options = { cwd: ROOT, shell: true, stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: Infinity };
  const { status, stdout, stderr, error } = spawnSync(commandLine, options);
  if (status === 0) return;
  console.error(`${error?.message ?? `${stdout}${stderr}`}\nerror: This failed in ${ROOT}: ${commandLine}`);
  process.exit(1);
}
