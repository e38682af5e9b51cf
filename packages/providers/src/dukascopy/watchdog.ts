import { spawn } from 'node:child_process';

/** Its input ends when this process does, however that happens. Inline, so that bundling cannot lose it. */
const SCRIPT = `
const [pid, folder] = process.argv.slice(1);
process.stdin.resume().on('close', () => {
  try {
    if (process.platform !== 'win32') process.kill(-pid, 'SIGKILL');
    else require('node:child_process').spawnSync('taskkill', ['/pid', pid, '/t', '/f']);
  } catch {}
  require('node:fs').rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});`;

/**
 * Starts a process that ends a download and removes its folder if this one dies unwarned, as by `kill -9`. The CLI
 * has no time-out of its own, so it could otherwise hang for ever. Returns the function that dismisses it.
 */
export function startWatchdog(pid: number, folder: string): () => void {
  const watchdog = spawn(process.execPath, ['--eval', SCRIPT, String(pid), folder], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  });
  // A download is worth having without one.
  watchdog.on('error', () => undefined);
  return () => watchdog.kill('SIGKILL');
}
