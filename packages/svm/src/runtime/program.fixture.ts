import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** Runs `code` as a user's program, with `fit(count)` at hand, and returns what it prints. It must exit by itself. */
export async function program(code, { before = '', flags = [], gigabytes = 0 } = {}) {
  const source = `${before}
    const { rbf, trainSvr } = await import('@golddigger/svm');
    const fit = (count, options) => {
      const rows = Array.from({ length: count }, (_, i) => [Math.sin(i), Math.cos(3 * i), Math.sin(7 * i)]);
      return trainSvr(rows, rows.map(([a, b]) => a * b), { kernel: rbf(1), epsilon: 0.01, threads: 2, ...options });
    };
    let workers = 0;
    process.on('worker', () => workers++);
    ${code}`;
  const cwd = fileURLToPath(new URL('../..', import.meta.url));
  const node = [process.execPath, ...flags, '--input-type=module', '-e', source];
  const limit = gigabytes ? ['sh', '-c', `ulimit -v ${gigabytes * 2 ** 20} && exec "$@"`, 'sh'] : [];
  const [file, ...args] = [...limit, ...node];
  // The package brings its own addon, and a sanitizer's runtime needs terabytes of address space.
  const env = { ...process.env, LD_PRELOAD: '' };
  const { stdout } = await promisify(execFile)(file, args, {
    cwd,
    env,
    timeout: 100_000,
    killSignal: 'SIGKILL',
  });
  return JSON.parse(stdout);
}
