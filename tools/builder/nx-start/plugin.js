// nx takes `--c` and `--c-range` for its own `--configuration`, and lets a shell read the other arguments a second
// time. So this plugin hands them to start-app.js as they were typed.

const NX_SWITCH =
  /^--(no-?)?(verbose|tui|batch|cloud|skip-?(nx-?cache|remote-?cache|sync)|exclude-?task-?dependencies|nx-?(bail|ignore-?cycles))(=|$)/i;
const NX_OPTION = /^--(output-?style|parallel)(=|$)/i;

/** What `nx run <app>:start …` or `nx start <app> …` means for the app. Undefined for any other command. */
function argumentsForApp([command, subject = '', ...rest]) {
  if (!(command === 'run' && subject.endsWith(':start')) && !(command === 'start' && /^\w/.test(subject)))
    return undefined;
  const args = [];
  while (rest.length > 0) {
    const arg = rest.shift();
    if (arg === '--') return [...args, ...rest];
    if (NX_OPTION.test(arg) && !arg.includes('=')) rest.shift();
    else if (!NX_OPTION.test(arg) && !NX_SWITCH.test(arg)) args.push(arg);
  }
  return args;
}

export function preTasksExecution(_options, { argv }) {
  const args = argumentsForApp(argv.slice(2));
  process.env.GOLDDIGGER_START_ARGUMENTS = JSON.stringify(args ?? null);
  // Behind its pseudo-terminal nx never hears Ctrl+C, and reports the app's exit as a failure with code 1.
  if (args) process.env.NX_NATIVE_COMMAND_RUNNER = 'false';
}
