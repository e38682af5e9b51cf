import { describeRecord, failingGroups, type Forecast, type ForecastModel } from '@golddigger/forecast';
import type { View } from './page-state.js';

const PLACES = {
  releases: 'across releases',
  fomc: 'across FOMC statements',
  weekends: 'across weekends',
  uncovered: 'outside the calendar',
  rest: 'in quiet times',
};

const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

export function signalOf({ action, unproven }: Forecast): string {
  if (action === 'HOLD') return 'It gives no signal now.';
  const side = action === 'STRONG BUY' ? 'buy' : 'sell';
  return unproven ? `Its ${side} signal is unproven: no reason to trade.` : `It signals a ${side}.`;
}

/** The record in a sentence, and in full. */
export function recordOf({ record, synthetic }: ForecastModel): View['record'] {
  if (!record) return { sentence: describeRecord(record) };
  const held = Object.values(record.range.coverage).map((share) => (100 * share).toFixed(1));
  const failing = failingGroups(record.range).map((group) => PLACES[group]);
  const sentence = [
    `On ${record.samples.toLocaleString('en-US')} unseen ${synthetic ? 'synthetic ' : ''}candles`,
    record.damage && 'which look damaged',
    `its 50, 80 and 95% levels held ${listed(held)}% of the time`,
    failing.length > 0 && `but were clearly too tight ${listed(failing)}`,
    `and its direction showed ${record.edge ? `an edge before costs${record.damage ? ', which damage can fake' : ''}` : 'no edge'}.`,
  ];
  return { sentence: sentence.filter(Boolean).join(', '), details: describeRecord(record) };
}
