import type { Calendar } from '@golddigger/calendar';
import type { CandleGrid, CandleSeries } from '@golddigger/candles';
import type { Forecast, ForecastModel, Warning } from '@golddigger/forecast';
import type { Source } from '@golddigger/live';
import type { Notice, OpenFeed } from '@golddigger/providers';
import type { RunContext } from './context.js';
import type { Answers, Questions, RunJSON } from './deadlines.js';
import type { Identity, Subject } from './source.js';

/** What is known of a run before its source has answered. */
export interface RunBasics extends RunContext, Subject {
  source: Source;
}

/** A run whose model is read and whose source is open. */
export interface Run extends RunBasics, Pick<OpenFeed, 'draw'>, Pick<Identity, 'converted'> {
  /** The files that it reads: the model, the candles and the calendars. */
  inputs: string[];
  questions: Questions;
  /** As its files last stood. */
  calendar(): Calendar;
}

/** Long work, such as a download. */
export interface Progress {
  task: string;
  /** From 0 to 1. */
  fraction: number;
}

/** How a refit of `runAuto` ended. */
export interface Refit {
  isDone: boolean;
  text: string;
}

export interface ForecastEvent extends Answers {
  forecast: Forecast;
  /** As the predictor's `--json` prints it. */
  json: RunJSON;
  /** They end with the forecast's own. */
  candles: CandleSeries;
  /** With the first forecast: candles from before the run, which may reach further back. */
  earlier?: CandleSeries;
  model: ForecastModel;
  grid: CandleGrid;
  calendar: Calendar;
  spread: number;
  /** All that hold now. */
  warnings: Warning[];
  /** The present. A replay has none. */
  now?: number;
  /** True if the next forecast follows at once, as in a replay. */
  more: boolean;
}

/** Listeners are called in their order, and each is awaited. One that throws ends the run. */
export interface Listener {
  /** `runAuto` cannot start yet, because the feed has been failing since this time. It comes after each try. */
  waiting?(since: number, run: RunBasics): void | Promise<void>;
  start?(run: Run): void | Promise<void>;
  forecast?(event: ForecastEvent, run: Run): void | Promise<void>;
  /** The feed is late, has failed or is back. */
  notice?(notice: Notice, run: Run): void;
  /** A live run is about to wait. This comes at least twice a minute, except while a request is under way. */
  idle?(run: Run): void;
  /** Undefined when the work is over. It can come before `start`. */
  progress?(progress: Progress | undefined): void;
  refit?(refit: Refit, run: Run): void;
  /** The source has no more candles, or the run has made all that it was asked for. */
  end?(run: Run): void | Promise<void>;
  /** Comes last, however the run ends, to each listener that was started. */
  close?(run: Run): void | Promise<void>;
}
