// The worker's program. scripts/generate.js bundles it into a string.
import { lookForAddon, nativeSweeps } from '../runtime/backend.js';
import { Scheduler } from '../runtime/scheduler.js';
import type { Command, Reply } from '../runtime/messages.js';
import { nodeThreads } from '../runtime/platform.js';
import { runAtOnce } from '../runtime/steps.js';
import { Workspace } from '../runtime/workspace.js';
import type { SolverProgress } from './problem.js';
import { stepsOf, type Task } from './tasks.js';

const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
const reply = (message: Reply<unknown, SolverProgress>): void => port.postMessage(message);
let workspace: Workspace;
let scheduler: Scheduler;

// A command that cannot be read would never be answered. An uncaught error is reported as the worker's death.
port.addEventListener('messageerror', () => {
  throw new Error('A command was lost.');
});

port.addEventListener('message', ({ data: command }: MessageEvent<Command<Task>>) => {
  if (command.kind === 'initialize') {
    workspace = new Workspace(command.module, command.memory, command.thread);
    const { addonPath } = command;
    if (addonPath) lookForAddon(() => addonPath);
    scheduler = new Scheduler(workspace, true, nativeSweeps);
  } else if (command.kind === 'sweep') {
    scheduler.work(command.generation);
  } else {
    try {
      workspace.reset();
      scheduler.prepare();
      const steps = stepsOf(command.task, workspace, scheduler);
      reply({
        kind: 'done',
        result: runAtOnce(steps, (progress) => reply({ kind: 'progress', progress })),
      });
    } catch (error) {
      reply({ kind: 'failed', error });
    }
  }
});
