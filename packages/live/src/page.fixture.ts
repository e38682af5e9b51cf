import { HOUR, syntheticCandles } from '@golddigger/candles';
import { forecastCandle, RunningScore, trainForecaster } from '@golddigger/forecast';
import { onTestFinished } from 'vitest';
import { serveLivePage } from './index.js';

const SUBJECT = { instrument: 'xauusd', timeframe: 'h1' };
export const hours = syntheticCandles({ count: 1500, timeframe: 'h1', from: Date.UTC(2025, 0, 6) });
export const model = await trainForecaster(hours.slice(0, 800), { ...SUBJECT, maxSamples: 100, threads: 1 });
/** A Tuesday morning, and the last candle of that week. */
export const [TUESDAY, FRIDAY] = [Date.UTC(2025, 2, 4, 8), Date.UTC(2025, 2, 7, 21)].map((time) =>
  hours.indexOf(time),
);

/** A live page on a clock of its own, which `show` sets to just after the candle's close. */
export async function openPage({ port, source, alerts } = {}) {
  const clock = { time: hours.timestamp[TUESDAY], now: () => clock.time };
  const page = await serveLivePage({
    port,
    clock,
    alerts,
    source: { kind: 'live', name: 'feed', ...source },
  });
  onTestFinished(page.close);
  const score = new RunningScore(SUBJECT);
  const show = (index, changes) => {
    const candles = hours.slice(0, index + 1);
    const forecast = forecastCandle(changes?.model ?? model, candles, { spread: 0.4 });
    clock.time = forecast.timestamp + HOUR + 1000;
    score.add(forecast);
    score.settle(candles);
    page.show({ forecast, candles, model, score, instrument: 'xauusd', spread: 0.4, ...changes });
    return forecast;
  };
  return { page, clock, show, port: Number(new URL(page.url).port) };
}
