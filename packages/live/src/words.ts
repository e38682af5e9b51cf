import { describeRecord, type Forecast, type ForecastModel } from '@golddigger/forecast';
import type { View } from './page-state.js';

export function signalOf({ action, unproven }: Forecast): string {
  if (action === 'HOLD') return 'It gives no signal now.';
  const side = action === 'STRONG BUY' ? 'buy' : 'sell';
  return unproven ? `Its ${side} signal is unproven: no reason to trade.` : `It signals a ${side}.`;
}

/** The record in brief, led by the verdict that the terminal gives, and in full. */
export function recordOf({ record, synthetic }: ForecastModel): View['record'] {
  const details = describeRecord(record);
  if (!record) return { sentence: details };
  const [verdict] = details.split('\n');
  const candles = `${record.samples.toLocaleString('en-US')} unseen ${synthetic ? 'synthetic ' : ''}candles`;
  const caveat = record.damage ? ' They look damaged, which can fake an edge.' : '';
  return { sentence: `${verdict} The model was tested on ${candles}.${caveat}`, details };
}
