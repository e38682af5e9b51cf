import { element } from '@golddigger/charts';
import { describeChance, type TradeOdds } from '@golddigger/forecast/range';
import type { View } from '../src/page-state.js';
import type { Size } from '../src/size.js';
import type { Answer } from './deadline.js';
import { fill } from './dom.js';
import { moneyText } from './sizing.js';

const PARTS = { stopFirst: 'stop-first', neither: 'neither', targetFirst: 'target-first' } as const;

/** The three chances, as a bar and in figures. */
export function showOdds(odds: TradeOdds | undefined): void {
  element('odds').hidden = !odds;
  for (const [key, id] of Object.entries(PARTS)) {
    const chance = odds?.[key as keyof TradeOdds];
    fill(id, chance === undefined ? '' : describeChance(chance));
    element(`${id}-bar`).style.flexGrow = `${chance ?? 0}`;
  }
}

/** What the trade costs, and what a weekend's gap can add to its loss. */
export function showCosts(
  { instrument, spread, decimals }: View,
  { forecast }: Answer,
  size: Size | undefined,
): void {
  const money = (amount: number): string => moneyText(amount, instrument);
  const costs = size && `: ${money(-(size.units * spread + size.commission)).replace('-', '−')}`;
  const kinds = size?.commission ? 'the spread and commission' : 'the spread';
  fill('expected', `Unless you know the direction, this trade loses ${kinds} on average${costs ?? ''}.`);

  const gap = Math.max(0, ...(forecast?.weekends ?? []).map((weekend) => weekend.gap['0.95']));
  const added = size ? ` (${money(gap * size.units)} at this size)` : '';
  fill(
    'gap',
    gap > 0
      ? `One weekend in twenty gaps by more than ${gap.toFixed(decimals)}${added}. A stop inside a gap fills at the open, so that can add to the loss.`
      : '',
  );
}
