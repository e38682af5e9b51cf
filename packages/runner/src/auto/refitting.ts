import { DAY } from '@golddigger/candles';
import { ProviderError } from '@golddigger/providers';
import type { Listener, Refit, Run } from '../run/listener.js';
import { fitModel, type FitterParts } from './fitter.js';

/** A model loses about 0.5% by its third month, and 2% by its twelfth. */
const REFIT_AFTER_MS = 30 * DAY;
const RETRY_MS = DAY;

/** Refits in the background once the candles are 30 days past the model's last, and tells the other listeners. */
export function refittingListener(parts: FitterParts, listeners: readonly Listener[]): Listener {
  const { files } = parts;
  let newest = -Infinity;
  let retryAt = -Infinity;
  let fitting: Promise<void> | undefined;

  async function refit(run: Run): Promise<void> {
    const { reporter, signal } = run;
    const oldPath = files.current?.path;
    let outcome: Refit;
    try {
      // Only on candles that have been forecast, or the new model would go on to forecast what it was trained on.
      const { span } = await fitModel(parts, run.calendar(), run, newest);
      const kept =
        oldPath === files.ownPath ? `${oldPath} is untouched` : `the one before is ${files.previousPath}`;
      const text = `The model was refitted on candles up to ${run.formatTime(span?.to ?? newest)}. It is ${files.refitPath}, and ${kept}.`;
      outcome = { isDone: true, text };
    } catch (error) {
      if (signal?.aborted) return;
      // A feed's own words stay in the terminal, since they may hold an address or a command.
      if (error instanceof ProviderError) reporter.warn(error.message);
      const cause =
        error instanceof ProviderError ? 'The feed did not give the history.' : (error as Error).message;
      const text = `The model could not be refitted, so the old one stays, and it is tried again daily. ${cause}`;
      outcome = { isDone: false, text };
    }
    reporter[outcome.isDone ? 'note' : 'warn'](outcome.text);
    for (const listener of listeners) listener.refit?.(outcome, run);
  }

  function refitIfDue(run: Run): void {
    const trainedUpTo = files.current?.model.span?.to ?? 0;
    if (fitting || newest - trainedUpTo < REFIT_AFTER_MS || run.clock.now() < retryAt) return;
    retryAt = run.clock.now() + RETRY_MS;
    fitting = refit(run).finally(() => (fitting = undefined));
  }

  return {
    forecast({ forecast }) {
      newest = forecast.timestamp;
    },
    idle: refitIfDue,
    end: (run) => (refitIfDue(run), fitting),
    close: () => fitting,
  };
}
