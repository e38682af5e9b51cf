import { marketHours } from './hours/market-hours.js';
import { refuseMisspelt } from './misspelt.js';
import { CandleSeries, mapFields } from './series.js';
import { DAY, HOUR } from './time-units.js';
import { timeframeDuration, type Timeframe } from './timeframe.js';

export interface SyntheticOptions {
  /** How many candles to make. A longer series begins with the shorter one. */
  count: number;
  /** Default m15. */
  timeframe?: Timeframe;
  /** A whole number. Default 1. */
  seed?: number;
  /** The first candle is the first trading one from this time on. Default 2024-01-02 00:00 UTC. */
  from?: number;
  /** The first open. Default 2000. */
  price?: number;
  /** Whose market hours to keep, holidays included. Default xauusd. */
  instrument?: string;
}

const DAILY_VOLATILITY = 0.008;
const STEPS_PER_CANDLE = 8;

/**
 * Made-up candles that move like gold: calm and wild spells, and a daily cycle that peaks in New York's morning.
 * The log price is a walk with no drift, so the size of a move can be forecast and its direction cannot.
 */
export function syntheticCandles(options: SyntheticOptions): CandleSeries {
  refuseMisspelt(options, ['count', 'timeframe', 'seed', 'from', 'price', 'instrument']);
  const { count, timeframe = 'm15', seed = 1, from = Date.UTC(2024, 0, 2), price = 2000 } = options;
  if (!Number.isInteger(count) || count < 0)
    throw new RangeError(`count must be a whole number, not ${count}.`);
  if (!(price > 0 && price < Infinity)) throw new RangeError(`price must be above zero, not ${price}.`);
  const hours = marketHours(options.instrument ?? 'xauusd');
  const duration = timeframeDuration(timeframe);
  const normal = normalSource(seed);
  const slowSpell = meanReverting(normal, 0.3, duration / (20 * DAY));
  const fastSpell = meanReverting(normal, 0.3, duration / (6 * HOUR));
  const columns = mapFields(() => new Float64Array(count));
  const quoted = (logPrice: number): number => Number(Math.exp(logPrice).toPrecision(7));

  let [time, level] = [from - 1, Math.log(price)];
  for (let i = 0; i < count; i++) {
    time = hours.nextCandle(time, timeframe);
    const activity =
      Math.exp(slowSpell() + fastSpell()) * (duration < DAY ? dailyCycle(time + duration / 2) : 1);
    const stepSize = DAILY_VOLATILITY * activity * Math.sqrt(duration / DAY / STEPS_PER_CANDLE);
    let [high, low] = [level, level];
    columns.open[i] = i > 0 ? columns.close[i - 1] : quoted(level);
    for (let step = 0; step < STEPS_PER_CANDLE; step++) {
      level += stepSize * normal();
      high = Math.max(high, level);
      low = Math.min(low, level);
    }
    columns.timestamp[i] = time;
    columns.high[i] = quoted(high);
    columns.low[i] = quoted(low);
    columns.close[i] = quoted(level);
    columns.volume[i] = Math.ceil(1e4 * (duration / HOUR) * activity * Math.exp(0.2 * normal())) / 1e4;
  }
  return CandleSeries.adopt(columns);
}

/** Volatility by UTC hour: bumps as Shanghai, London and New York get to work. */
function dailyCycle(time: number): number {
  const hour = (((time % DAY) + DAY) % DAY) / HOUR;
  const bump = (centre: number, width: number): number => Math.exp(-(((hour - centre) / width) ** 2));
  return 0.6 + 0.4 * bump(1.5, 1) + 0.4 * bump(8, 2) + 1.2 * bump(14, 2.5);
}

/** An Ornstein-Uhlenbeck process with the given deviation, sampled every `step` of its memory. */
function meanReverting(normal: () => number, deviation: number, step: number): () => number {
  const kept = Math.exp(-step);
  let value = deviation * normal();
  return () => (value = kept * value + deviation * Math.sqrt(1 - kept * kept) * normal());
}

/** Box-Muller normals from Doty-Humphrey's small fast counting generator. */
function normalSource(seed: number): () => number {
  if (!Number.isInteger(seed)) throw new RangeError(`seed must be a whole number, not ${seed}.`);
  let [a, b, c, counter] = [0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
  const uniform = (): number => {
    const bits = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + bits) | 0;
    return (bits >>> 0) / 2 ** 32;
  };
  for (let round = 0; round < 16; round++) uniform();
  return () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}
