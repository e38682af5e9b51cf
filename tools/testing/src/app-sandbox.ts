import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundledApp } from './bundled-app.js';

export interface AppResult {
  /** Null when a signal killed the process. */
  code: number | null;
  stdout: string;
  stderr: string;
  /** Every line of stdout, parsed. Throws if one is not JSON. */
  json(): unknown[];
}

export interface RunningApp extends Promise<AppResult> {
  child: ChildProcessWithoutNullStreams;
  /** Resolves once stdout or stderr matches; rejects if the app ends first. */
  printed(pattern: RegExp): Promise<void>;
}

export interface AppSandbox {
  folder: string;
  path(...parts: string[]): string;
  write(file: string, content: string | Uint8Array): void;
  read(file: string): string;
  /** Starts a built app's bundle by name, or a script by URL, with the folder as its working directory. */
  run(app: string | URL, args?: readonly string[], env?: NodeJS.ProcessEnv): RunningApp;
  /** Kills what still runs and deletes the folder. */
  remove(): void;
}

function watch(child: ChildProcessWithoutNullStreams): RunningApp {
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const json = (): unknown[] => (stdout.match(/.+/g) ?? []).map((line) => JSON.parse(line));
  const ended = new Promise<AppResult>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, stdout, stderr, json }));
  });
  const printed = (pattern: RegExp): Promise<void> =>
    new Promise((resolve, reject) => {
      const check = (): void => void ((pattern.test(stdout) || pattern.test(stderr)) && resolve());
      child.stdout.on('data', check);
      child.stderr.on('data', check);
      check();
      ended.then(() => reject(new Error(`The app ended without printing ${pattern}:\n${stderr}`)), reject);
    });
  return Object.assign(ended, { child, printed });
}

/** An empty temporary folder in which to run the built apps. */
export function appSandbox(): AppSandbox {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'golddigger-test-')));
  const path = (...parts: string[]): string => join(folder, ...parts);
  const children: ChildProcessWithoutNullStreams[] = [];
  return {
    folder,
    path,
    write(file, content) {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), content);
    },
    read: (file) => readFileSync(path(file), 'utf8'),
    run(app, args = [], env = {}) {
      const script = app instanceof URL ? fileURLToPath(app) : bundledApp(app);
      const options = { cwd: folder, env: { ...process.env, ...env } };
      const child = spawn(process.execPath, [script, ...args], options);
      children.push(child);
      return watch(child);
    },
    remove() {
      for (const child of children) child.kill('SIGKILL');
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
