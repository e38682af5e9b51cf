import { findHoles } from '@golddigger/candles';
import { gridOf, historyToStream, modelWarnings } from '@golddigger/forecast';
import { systemClock } from '@golddigger/providers';
import { Announcer } from './announcer.js';
import { inUtc, SILENT, type RunContext } from './context.js';
import { forecastStep } from './forecast-step.js';
import type { Run } from './listener.js';
import type { RunOptions } from './options.js';
import { setUp, type Setup } from './set-up.js';
import type { StepRequest } from './source.js';

/**
 * Forecasts each closed candle of a source, and hands it to the listeners. Resolves when the source has no more, or
 * after `maxPredictions`. Rejects with the signal's reason, or with what the model, the source or a listener refuses.
 */
export async function runForecaster(options: RunOptions): Promise<void> {
  const { source, listeners = [], maxPredictions = 0, signal } = options;
  const { reporter = SILENT, clock = systemClock, formatTime = inUtc } = options;
  if (!(Number.isInteger(maxPredictions) && maxPredictions >= 0))
    throw new RangeError(`maxPredictions must be a whole number, 0 or more, not ${maxPredictions}.`);
  const context: RunContext = { reporter, clock, signal, formatTime };
  const setup = await setUp(options, context);
  const { instrument, timeframe, modelPath, modelFile, events, found, opened } = setup;
  const inputs = [modelPath, ...(opened.path === undefined ? [] : [opened.path]), ...events.paths];
  const run: Run = {
    ...context,
    instrument,
    timeframe,
    source: source.about,
    inputs,
    draw: opened.draw,
    converted: found?.converted,
  };
  for (const listener of listeners) await listener.start?.(run);

  const isLive = source.about.kind === 'live';
  const announcer = new Announcer(context, setup);
  announcer.model('Model');
  announcer.calendar();
  if (isLive) announcer.warnings(modelWarnings(modelFile.model, { now: clock.now() }));

  const request: Omit<StepRequest, 'history'> = {
    limit: maxPredictions || Infinity,
    holesIn(candles) {
      const grid = gridOf(modelFile.model, candles, { instrument });
      return findHoles(candles, { instrument, timeframe, grid }).filter(({ holiday }) => !holiday);
    },
    onNotice(notice) {
      announcer.notice(notice);
      for (const listener of listeners) listener.notice?.(notice, run);
    },
  };
  const needed = (): number =>
    isLive ? historyToStream(modelFile.model, found?.candles) : modelFile.model.history;
  let history = 0;
  // A new model that reads further back needs its step again, with more history.
  while (needed() > history) {
    history = needed();
    for await (const step of opened.steps({ ...request, history })) {
      if (isLive) await refreshFiles(setup, announcer, context);
      if (needed() > history) break;
      const now = source.about.kind === 'replay' ? undefined : clock.now();
      if (now !== undefined) announcer.renewWarningsDaily(now);
      for (const event of forecastStep(step, setup, options, now)) {
        announcer.warnings(event.warnings, event.forecast.timestamp);
        announcer.strayPrices(event.forecast);
        for (const listener of listeners) await listener.forecast?.(event, run);
      }
    }
  }
  for (const listener of listeners) await listener.end?.(run);
}

/** Takes up a model or a calendar whose file has changed. */
async function refreshFiles(setup: Setup, announcer: Announcer, { reporter }: RunContext): Promise<void> {
  const model = await setup.modelFile.refresh();
  if (model.problem) reporter.warn(`${model.problem} The model already loaded stays in use.`);
  if (model.changed) announcer.model('Reloaded the model');
  const calendar = await setup.events.refresh();
  if (calendar.problem) reporter.warn(`${calendar.problem} The calendar already loaded stays in use.`);
  if (calendar.changed) announcer.calendar();
}
