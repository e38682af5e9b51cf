import { findHoles } from '@golddigger/candles';
import { gridOf, historyToStream, modelWarnings } from '@golddigger/forecast';
import { Announcer } from './announcer.js';
import { contextOf, type RunContext } from './context.js';
import { forecastStep } from './forecast-step.js';
import type { Listener, Run } from './listener.js';
import { checkOptions, type RunOptions } from './options.js';
import { setUp, type Setup } from './set-up.js';
import type { StepRequest } from './source.js';

/**
 * Forecasts each closed candle of a source, and hands it to the listeners. Resolves when the source has no more, or
 * after `maxPredictions`. Rejects with the signal's reason, or with what the model, the source or a listener refuses.
 */
export async function runForecaster(options: RunOptions): Promise<void> {
  checkOptions(options);
  const { source, listeners = [], until, stop, target } = options;
  const context = contextOf(options);
  const setup = await setUp(options, context);
  const { instrument, timeframe, modelFile, events, found, opened } = setup;
  const run: Run = {
    ...{
      ...context,
      instrument,
      timeframe,
      source: source.about,
      draw: opened.draw,
      converted: found?.converted,
    },
    inputs: [modelFile.path, ...(opened.path === undefined ? [] : [opened.path]), ...events.paths],
    questions: { until, stop, target },
    calendar: () => events.calendar,
  };
  const started: Listener[] = [];
  try {
    for (const listener of listeners) {
      await listener.start?.(run);
      started.push(listener);
    }
    await forecastEach(options, setup, run);
    for (const listener of listeners) await listener.end?.(run);
  } finally {
    for (const listener of started) await listener.close?.(run);
  }
}

async function forecastEach(options: RunOptions, setup: Setup, run: Run): Promise<void> {
  const { source, listeners = [], maxPredictions = 0 } = options;
  const { instrument, timeframe, modelFile, found, opened } = setup;
  const { clock } = run;
  const isLive = source.about.kind === 'live';
  const announcer = new Announcer(run, setup);
  announcer.model('Model');
  announcer.calendar();
  if (isLive) announcer.warnings(modelWarnings(modelFile.model, { now: clock.now() }));

  const request: Omit<StepRequest, 'history'> = {
    limit: maxPredictions || Infinity,
    holesIn(candles) {
      const grid = gridOf(modelFile.model, candles, { instrument });
      return findHoles(candles, { instrument, timeframe, grid }).filter(({ holiday }) => !holiday);
    },
    onIdle: () => listeners.forEach((listener) => listener.idle?.(run)),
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
      if (isLive) await refreshFiles(setup, announcer, run);
      if (needed() > history) break;
      const now = source.about.kind === 'replay' ? undefined : clock.now();
      if (now !== undefined) announcer.renewWarningsDaily(now);
      for (const event of forecastStep(step, setup, options, now)) {
        announcer.warnings(event.warnings, event.forecast.timestamp);
        announcer.strayPrices(event.forecast, options);
        for (const listener of listeners) await listener.forecast?.(event, run);
      }
    }
  }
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
