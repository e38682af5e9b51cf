// Vitest starts a thread for each run, and loading itself and the built packages into it is most of a mutant's time.
// This pool keeps the thread. The project's own modules are still loaded afresh: see reused-thread-main.js.
import { Worker } from 'node:worker_threads';

/** Bounds what the runs leave behind, such as svm's WebAssembly memories. */
const RUNS_PER_THREAD = 50;

let idle;

function createPoolWorker({ env, execArgv }) {
  let current;
  const listeners = [];
  let stoppedCleanly = false;
  return {
    name: reusedThread.name,
    async start() {
      const main = new URL('reused-thread-main.js', import.meta.url);
      current = idle ?? { thread: new Worker(main, { env, execArgv }), runs: 0 };
      idle = undefined;
      current.runs++;
      current.thread.ref();
    },
    async stop() {
      const { thread, runs } = current;
      for (const [event, listener] of listeners.splice(0)) thread.off(event, listener);
      if (!stoppedCleanly || runs >= RUNS_PER_THREAD || idle) return void (await thread.terminate());
      thread.unref();
      idle = current;
    },
    on(event, listener) {
      listeners.push([event, listener]);
      current.thread.on(event, listener);
    },
    off: (event, listener) => current.thread.off(event, listener),
    send(message) {
      // A thread that crashed is stopped without being asked.
      if (message.type === 'stop') stoppedCleanly = true;
      current.thread.postMessage(message);
    },
    deserialize: (message) => message,
  };
}

export const reusedThread = { name: 'reused-thread', createPoolWorker };
