import { parentPort } from 'node:worker_threads';
import { init, runBaseTests, setupEnvironment } from 'vitest/worker';

let used = false;

/** Leaves nothing of the last mutant: neither Stryker's switch, nor a value that a module computed under it. */
async function setup(context) {
  if (used) (await import('vitest')).vi.useRealTimers().unstubAllGlobals().resetModules();
  delete globalThis.__stryker__;
  used = true;
  return setupEnvironment(context);
}

parentPort.setMaxListeners(0);
init({
  post: (message) => parentPort.postMessage(message),
  on: (listener) => parentPort.on('message', listener),
  off: (listener) => parentPort.off('message', listener),
  runTests: (state, traces) => runBaseTests('run', state, traces),
  collectTests: (state, traces) => runBaseTests('collect', state, traces),
  setup,
});
