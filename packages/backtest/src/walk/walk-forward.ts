import type { CandleSeries } from '@golddigger/candles';
import {
  fitForecaster,
  forecastCandles,
  judgeForecasts,
  type FitOptions,
  type Forecast,
  type Outcome,
  type Training,
} from '@golddigger/forecast';
import { pause } from '../pause.js';
import { askDeadlines, type Answer } from './deadlines.js';
import { legsOf, type Leg } from './schedule.js';

/** Kernel values that take about a tenth of a second. */
const KERNELS_PER_BATCH = 2e7;
const LARGEST_BATCH = 2000;
/** A fit's overhead and its range model cost about as much as this many more samples would. */
const FIXED_WORK = 10_000;

export interface Refit {
  /** The start of the first candle that this model forecast. It was fitted on all those before. */
  timestamp: number;
  supportVectors: number;
  training?: Training;
}

export interface Walk {
  refits: Refit[];
  /** One for each candle from the first refit to the last candle. */
  forecasts: Forecast[];
  /** Of the forecasts whose horizon is over. */
  outcomes: Outcome[];
  /** For other deadlines, in order of time for each. */
  answers: Answer[];
}

export interface WalkOptions extends Omit<FitOptions, 'onProgress'> {
  horizon: number;
  spread: number;
  onFraction(fraction: number): void;
}

/** Forecasts each candle with a model that was fitted and calibrated on earlier candles alone. */
export async function walkForward(candles: CandleSeries, options: WalkOptions): Promise<Walk> {
  const { spread, onFraction, ...fit } = options;
  const { horizon, maxSamples, threads, signal, calendar } = fit;
  const legs = legsOf(candles.length, horizon);
  const workOf = ({ from }: Leg): number => from * (Math.min(from, maxSamples || Infinity) + FIXED_WORK);
  const total = legs.reduce((sum, leg) => sum + workOf(leg), 0);
  const walk: Walk = { refits: [], forecasts: [], outcomes: [], answers: [] };

  let done = 0;
  for (const leg of legs) {
    const model = await fitForecaster(candles.slice(0, leg.from), {
      ...fit,
      onProgress: ({ fraction }) => onFraction((done + fraction * workOf(leg)) / total),
    });
    const { supportVectors, training } = model;
    walk.refits.push({ timestamp: candles.timestamp[leg.from], supportVectors, training });

    const size = Math.min(LARGEST_BATCH, Math.ceil(KERNELS_PER_BATCH / supportVectors));
    for (let from = leg.from; from < leg.to; from += size) {
      const to = Math.min(from + size, leg.to);
      const forecasts = forecastCandles(model, candles, {
        spread,
        threads,
        calendar,
        from,
        to,
        anyPrice: true,
      });
      walk.forecasts.push(...forecasts);
      walk.outcomes.push(...judgeForecasts(model, candles, forecasts));
      walk.answers.push(...askDeadlines(model, candles, { from, to }, fit));
      await pause(signal);
    }
    done += workOf(leg);
  }
  return walk;
}
