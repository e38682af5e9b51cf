// The worker's program. scripts/generate.js bundles it into a string.
import { decompose } from '../solver/decomposition.js';
import { JobBoard } from './job-board.js';
import type { Order, Reply } from './messages.js';
import { nodeThreads } from './platform.js';
import { runAtOnce } from './steps.js';
import { Workspace } from './workspace.js';

const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
const reply = (message: Reply): void => port.postMessage(message);
let workspace: Workspace;
let board: JobBoard;

port.addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  if (order.kind === 'join') {
    workspace = new Workspace(order.module, order.memory, order.thread);
    board = new JobBoard(workspace, true);
  } else if (order.kind === 'help') {
    board.help(order.shift);
  } else {
    try {
      workspace.reset();
      const steps = decompose(order.problem, workspace, board);
      reply({
        kind: 'solved',
        solution: runAtOnce(steps, (progress) => reply({ kind: 'progress', progress })),
      });
    } catch (error) {
      reply({ kind: 'failed', error });
    }
  }
});
