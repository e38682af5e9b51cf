// One plugin, since nx starts a process for each.
export { preTasksExecution } from './nx-start/plugin.js';
export { createNodes } from './script-targets.js';
