import { Command, CommanderError } from 'commander';
import { oneLine } from './errors.js';
import { interruptedCode, watchInterrupts } from './interrupts.js';
import { ProgressDisplay } from './progress.js';
import { createSession, type Session } from './session.js';

export interface App<Flags> {
  /** As in `golddigger <name>`. */
  name: string;
  version: string;
  description: string;
  /** Shown by `--help`: the arguments that follow the app's name, and what they do. */
  examples: readonly (readonly [args: string, meaning: string])[];
  /** Declares the app's flags and operands. `--help`, `--version` and `--json` are added for it. */
  declare(command: Command): void;
  main(flags: Flags, session: Session, operands: string[]): Promise<void>;
  /**
   * Abort the session's signal once nobody reads stdout, as after `| head`. For apps whose product is their
   * output; the others finish writing their files. Default false.
   */
  stopWhenOutputCloses?: boolean;
}

/** The value of a misspelt `--flag=value` may be an API key. */
function withoutValue(message: string): string {
  return message.replace(/(unknown option '[^=']*)=.*'/, "$1'");
}

function createCommand<Flags>(app: App<Flags>): Command {
  const name = `golddigger ${app.name}`;
  const examples = app.examples.map(([args, meaning]) => `  # ${meaning}\n  ${name} ${args}`.trimEnd());
  const command = new Command(name)
    .description(app.description)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(`${withoutValue(oneLine(text))} (see ${name} --help)\n`),
    })
    .addHelpText('after', `\nExamples:\n${examples.join('\n\n')}`);
  app.declare(command);
  return command
    .optionsGroup('Options:')
    .option('--json', 'print JSON lines, and nothing else, on stdout')
    .version(app.version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help');
}

/**
 * Runs an app on its command-line arguments. Never rejects: resolves to the exit code, which is 0, 1 for a
 * failure, 2 for a usage mistake or 130 after an interrupt.
 */
export async function runApp<Flags>(app: App<Flags>, args: readonly string[]): Promise<number> {
  const controller = new AbortController();
  const display = new ProgressDisplay(process.stderr);
  let exitCode = 0;
  let interrupted = false;
  let outputLost = false;

  // These listeners stay: a write can fail after the app has returned.
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (outputLost) return;
    outputLost = true;
    if (app.stopWhenOutputCloses) controller.abort();
    if (error.code === 'EPIPE') return;
    process.stderr.write(`error: Cannot write to stdout: ${error.message}\n`);
    exitCode ||= 1;
  });

  const command = createCommand(app);
  try {
    command.parse(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    throw error;
  }

  const session = createSession({
    signal: controller.signal,
    json: command.opts().json === true,
    display,
    onFailure: (code) => (exitCode ||= code),
  });
  const stopWatching = watchInterrupts(() => {
    interrupted = true;
    display.stopAll();
    session.note('Interrupted.');
    controller.abort();
  });
  try {
    await app.main(command.opts() as Flags, session, command.args);
  } catch (error) {
    if (!controller.signal.aborted) session.fail(error);
  }
  display.stopAll();
  // Lets a failed last write, or a signal that came during synchronous work, be heard.
  await new Promise((resolve) => setImmediate(resolve));
  // After an interrupt the handlers stay, or its echo would kill the process with another exit code.
  if (interrupted) return interruptedCode;
  stopWatching();
  return exitCode;
}
