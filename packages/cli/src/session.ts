import { describeError, isUsageMistake, oneLine } from './errors.js';
import { refuseMisspelt } from './misspelt.js';
import type { Progress, ProgressDisplay, ProgressOptions } from './progress.js';

/** One run of an app: all that it may say, and the signal that stops it. */
export interface Session {
  /** Aborted by Ctrl+C or SIGTERM. Pass it to everything slow. */
  readonly signal: AbortSignal;
  /** Whether `--json` was given. */
  readonly json: boolean;
  /** A result on stdout: `record` as one JSON line under `--json`, otherwise `text`. */
  result(record: object, text: string): void;
  /** Text that accompanies the results: on stdout, or on stderr under `--json`. */
  print(text: string): void;
  /** A status line on stderr. */
  note(text: string): void;
  /** `warning: …` on stderr. */
  warn(text: string): void;
  /** `error: …` on stderr. The app carries on, and exits with 1 in the end (2 for a `UsageError`). */
  fail(error: unknown, subject?: string): void;
  /** Starts a progress bar on stderr. Any number may run at once. */
  progress(label: string, options?: ProgressOptions): Progress;
}

interface SessionParts {
  signal: AbortSignal;
  json: boolean;
  display: ProgressDisplay;
  onFailure(exitCode: number): void;
}

export function createSession({ signal, json, display, onFailure }: SessionParts): Session {
  const write = (stream: NodeJS.WriteStream, text: string): void =>
    display.above(() => stream.write(`${text}\n`));
  return {
    signal,
    json,
    result: (record, text) => write(process.stdout, json ? JSON.stringify(record) : text),
    print: (text) => write(json ? process.stderr : process.stdout, text),
    note: (text) => write(process.stderr, text),
    warn: (text) => write(process.stderr, `warning: ${oneLine(text)}`),
    fail(error, subject) {
      const message = describeError(error);
      const prefix = subject && !message.includes(subject) ? `${oneLine(subject)}: ` : '';
      write(process.stderr, `error: ${prefix}${message}`);
      if (process.env.GOLDDIGGER_DEBUG && error instanceof Error) write(process.stderr, `${error.stack}`);
      onFailure(isUsageMistake(error) ? 2 : 1);
    },
    progress: (label, options) => {
      refuseMisspelt(options, ['intervalSeconds']);
      return display.start(label, options);
    },
  };
}
