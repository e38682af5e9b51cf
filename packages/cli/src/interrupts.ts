export const interruptedCode = 130;

/** npx and nx pass on a Ctrl+C that the terminal has also delivered. No finger is this fast. */
const echoMilliseconds = 200;

/** How long an app may tidy up after the first signal. */
const graceMilliseconds = 1800;

/** Calls `stop` at the first SIGINT or SIGTERM and exits at the second. Returns a function that stops listening. */
export function watchInterrupts(stop: () => void): () => void {
  let firstAt: number | undefined;
  let deadline: NodeJS.Timeout | undefined;

  function onSignal(): void {
    if (firstAt === undefined) {
      deadline = setTimeout(() => process.exit(interruptedCode), graceMilliseconds).unref();
      stop();
      firstAt = performance.now();
    } else if (performance.now() - firstAt > echoMilliseconds) {
      process.exit(interruptedCode);
    }
  }

  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  return () => {
    clearTimeout(deadline);
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
  };
}
