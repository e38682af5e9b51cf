import type { CandleGrid, CandleSeries } from '@golddigger/candles';
import type { Forecast, ForecastJSON, ForecastModel, RunningScore, Until } from '@golddigger/forecast';

/** Where the candles come from. */
export interface Source {
  /** `file`: one forecast from a file that is not followed. */
  kind: 'live' | 'replay' | 'file';
  /** Shown as text. It must hold no key. */
  name: string;
  /** The candles are made up. */
  synthetic?: boolean;
  /** How long after its close a candle counts as late. Default: three minutes. */
  lateAfterMs?: number;
}

/** `ended`: no more candles are to come. */
export type FeedState = 'working' | 'late' | 'failing' | 'ended';

/** All that the page shows of one forecast. */
export interface PageUpdate {
  forecast: Forecast;
  /** What the API gives. Default: `forecastToJSON(forecast)`. */
  json?: ForecastJSON;
  /** They end with the forecast's own. The page adds them to the few hundred that it keeps. */
  candles: CandleSeries;
  model: ForecastModel;
  instrument: string;
  /** Ask minus bid, in price units. */
  spread: number;
  /** It should have been given this forecast and these candles. */
  score: RunningScore;
  /** Default: UTC's. */
  grid?: CandleGrid;
  /** Scheduled releases. */
  calendar?: {
    between(from: number, to: number): readonly { time: number; name: string }[];
    /** The kinds of release that it may lack. */
    uncovered?(from: number, to: number): readonly string[];
  };
  warnings?: readonly string[];
  /** Deadlines to offer besides the usual ones. */
  until?: readonly Until[];
  /** A trade to put into the page's fields. */
  trade?: { stop: number; target: number };
}
