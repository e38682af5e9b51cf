import {
  CLOSED_HOURS,
  impossibleJumps,
  LEAPS,
  weekendCandles,
  type DamageOptions,
} from '../../damage/find-damage.js';
import type { Rows } from '../rows.js';

/** Records what `findDamage` would, by line. Closed hours need no note of their own where something explains them. */
export function noteSeriesDamage(rows: Rows, options: DamageOptions, hoursExplained: boolean): void {
  const { notes, damage } = rows.source;
  const before = damage.length;
  rows.note(weekendCandles(rows.toSeries(), options), CLOSED_HOURS, { notes: damage });
  const unsaid = hoursExplained ? damage.length : before;
  rows.note(impossibleJumps(rows.toSeries(), options), LEAPS, { notes: damage });
  notes.push(...damage.slice(unsaid));
}
