import type { Calendar } from '@golddigger/calendar';
import type { CandleGrid, CandleSeries } from '@golddigger/candles';
import type { Forecast, ForecastJSON, ForecastModel, Warning } from '@golddigger/forecast';
import type { Source } from '@golddigger/live';
import type { Notice, OpenFeed } from '@golddigger/providers';
import type { RunContext } from './context.js';
import type { Identity, Subject } from './source.js';

/** A run whose model is read and whose source is open. */
export interface Run extends RunContext, Subject, Pick<OpenFeed, 'draw'>, Pick<Identity, 'converted'> {
  source: Source;
  /** The files that it reads: the model, the candles and the calendars. */
  inputs: string[];
}

export interface ForecastEvent {
  forecast: Forecast;
  /** As the predictor's `--json` prints it. */
  json: ForecastJSON;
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
  start?(run: Run): void | Promise<void>;
  forecast?(event: ForecastEvent, run: Run): void | Promise<void>;
  /** The feed is late, has failed or is back. */
  notice?(notice: Notice, run: Run): void;
  /** The source has no more candles, or the run has made all that it was asked for. */
  end?(run: Run): void | Promise<void>;
}
