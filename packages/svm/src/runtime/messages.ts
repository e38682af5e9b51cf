/** What a worker is told. The task of a coordinator, its progress and its result belong to the worker's program. */
export type Command<Task = unknown> =
  | {
      kind: 'initialize';
      module: WebAssembly.Module;
      memory: WebAssembly.Memory;
      thread: number;
      addonPath?: string;
    }
  | { kind: 'sweep'; generation: number }
  | { kind: 'coordinate'; task: Task };

export type Reply<Result = unknown, Progress = unknown> =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'done'; result: Result }
  | { kind: 'failed'; error: unknown };
