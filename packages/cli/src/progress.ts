import { createLogUpdate } from 'log-update';
import { formatDuration } from './duration.js';
import { oneLine } from './errors.js';

export interface Progress {
  /** Cheap: call it as often as you like. `fraction` runs from 0 to 1; pass `undefined` when it is unknown. */
  update(fraction: number | undefined, detail?: string): void;
  /** Removes the bar. Calling it again does nothing. */
  stop(): void;
}

export interface ProgressOptions {
  /** Seconds between plain lines when stderr is not a terminal; 0 prints none. Default 30. */
  intervalSeconds?: number;
}

interface Task {
  label: string;
  startedAt: number;
  /** Where the work stood when first reported, so that resumed work does not flatter the estimate. */
  first?: { fraction: number; at: number };
  fraction?: number;
  detail: string;
}

const barWidth = 20;
const redrawMilliseconds = 200;
const longestTimer = 2 ** 31 - 1;

function status({ startedAt, first, fraction, detail }: Task): string {
  const now = Date.now();
  const parts = [`${formatDuration(now - startedAt)} elapsed`];
  if (first && fraction !== undefined) {
    parts.unshift(`${Math.floor(fraction * 100)}%`);
    const pace = (now - first.at) / (fraction - first.fraction);
    if (fraction > first.fraction) parts.push(`about ${formatDuration(pace * (1 - fraction))} remaining`);
  }
  return [...parts, oneLine(detail)].filter(Boolean).join(', ');
}

function bar(task: Task): string {
  if (task.fraction === undefined) return `${task.label}: ${status(task)}`;
  const filled = '='.repeat(Math.round(task.fraction * barWidth));
  return `${task.label} [${filled.padEnd(barWidth)}] ${status(task)}`;
}

/** The terminals of `script` and `docker run -t` can report a size of 0 by 0, in which no bar would fit. */
function sized(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return Object.create(stream, {
    columns: { get: () => stream.columns || 100 },
    rows: { get: () => stream.rows || 24 },
    write: { value: (text: string) => stream.write(text) },
  });
}

/** The running tasks: a bar each on a terminal, a line each at intervals elsewhere. */
export class ProgressDisplay {
  readonly #stream: NodeJS.WriteStream;
  readonly #frame: ReturnType<typeof createLogUpdate> | undefined;
  readonly #tasks = new Map<Task, NodeJS.Timeout | undefined>();
  #drawnAt = 0;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
    if (stream.isTTY && process.env.TERM !== 'dumb')
      this.#frame = createLogUpdate(sized(stream), { showCursor: true });
  }

  start(label: string, { intervalSeconds = 30 }: ProgressOptions = {}): Progress {
    const task: Task = { label: oneLine(label), startedAt: Date.now(), detail: '' };
    const interval = this.#frame ? redrawMilliseconds : Math.min(intervalSeconds * 1000, longestTimer);
    const tick = (): void => {
      if (this.#frame) this.#draw();
      else this.#stream.write(`${task.label}: ${status(task)}\n`);
    };
    this.#tasks.set(task, interval > 0 ? setInterval(tick, interval).unref() : undefined);
    this.#draw();
    return {
      update: (fraction, detail = task.detail) => {
        task.detail = detail;
        task.fraction = fraction === undefined ? undefined : Math.min(1, Math.max(0, fraction || 0));
        if (task.fraction !== undefined) task.first ??= { fraction: task.fraction, at: Date.now() };
        if (Date.now() - this.#drawnAt > redrawMilliseconds) this.#draw();
      },
      stop: () => this.#remove(task),
    };
  }

  /** Runs `write` with the bars out of its way. */
  above(write: () => void): void {
    if (this.#tasks.size > 0) this.#frame?.clear();
    write();
    this.#draw();
  }

  stopAll(): void {
    for (const task of this.#tasks.keys()) this.#remove(task);
  }

  #remove(task: Task): void {
    clearInterval(this.#tasks.get(task));
    this.above(() => this.#tasks.delete(task));
  }

  #draw(): void {
    if (!this.#frame || this.#tasks.size === 0) return;
    this.#drawnAt = Date.now();
    this.#frame([...this.#tasks.keys()].map(bar).join('\n'));
  }
}
