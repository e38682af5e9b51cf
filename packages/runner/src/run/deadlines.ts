import {
  forecastRange,
  rangeToJSON,
  tradeOdds,
  type Forecast,
  type ForecastJSON,
  type ForecastModel,
  type RangeForecast,
  type RangeJSON,
  type RangeOptions,
  type TradeOdds,
  type Until,
  whyNoRange,
} from '@golddigger/forecast';
import type { CandleSeries } from '@golddigger/candles';

/** A trade from the last close, with its three chances until a deadline. */
export interface TradeAnswer extends TradeOdds {
  side: 'buy' | 'sell';
  stop: number;
  target: number;
}

/** The answer for one deadline of the option `until`, or why there is none, as when its time has passed. */
export type DeadlineAnswer = { asked: Until } & (
  { forecast: RangeForecast; trade?: TradeAnswer; stale: boolean; problem?: undefined } | { problem: string }
);

/** What the trader asked besides the forecast itself. */
export interface Answers {
  /** Until the model's own deadline. */
  trade?: TradeAnswer;
  until?: DeadlineAnswer[];
}

/** A line of the predictor's `--json`. */
export interface RunJSON extends ForecastJSON {
  trade?: TradeAnswer;
  until?: ({ asked: Until } & (
    (RangeJSON & { stale: boolean; trade?: TradeAnswer }) | { problem: string }
  ))[];
}

export interface Questions {
  /** More deadlines to give the levels for, such as `2h`, `day` or a time. */
  until?: readonly Until[];
  /** With both, each deadline also gets the chances of which comes first. A stop below the target is a buy. */
  stop?: number;
  target?: number;
}

interface Situation extends Omit<RangeOptions, 'until' | 'price'> {
  model: ForecastModel;
  candles: CandleSeries;
  spread: number;
}

export function answersOf(
  forecast: Forecast,
  { until, stop, target }: Questions,
  situation: Situation,
): Answers {
  const { model, candles, spread, now = -Infinity, ...options } = situation;
  const tradeOf = (levels: Pick<Forecast, 'reach'>): Pick<Answers, 'trade'> => {
    if (stop === undefined || target === undefined || whyNoRange(model)) return {};
    const side = stop < target ? 'buy' : 'sell';
    return { trade: { side, stop, target, ...tradeOdds(levels, { stop, target, spread }) } };
  };
  const answer = (asked: Until): DeadlineAnswer => {
    try {
      const range = forecastRange(model, candles, { ...options, until: asked });
      // A far deadline does not keep a forecast fresh: by the end of the model's own horizon, the price has moved on.
      const stale = forecast.stale || now >= range.deadline;
      return { asked, forecast: range, stale, ...tradeOf(range) };
    } catch (error) {
      if (error instanceof RangeError) return { asked, problem: error.message };
      throw error;
    }
  };
  return { ...tradeOf(forecast), ...(until?.length && { until: until.map(answer) }) };
}

export function answersToJSON({ trade, until }: Answers): Pick<RunJSON, 'trade' | 'until'> {
  const toJSON = (answer: DeadlineAnswer): NonNullable<RunJSON['until']>[number] => {
    if (answer.problem !== undefined) return answer;
    const { asked, forecast, ...rest } = answer;
    return { asked, ...rangeToJSON(forecast), ...rest };
  };
  return { ...(trade && { trade }), ...(until && { until: until.map(toJSON) }) };
}
