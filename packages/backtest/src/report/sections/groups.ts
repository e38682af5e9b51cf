import type { RangeScore } from '@golddigger/forecast';
import { GROUP_HEADINGS, groupRows } from '../../words/groups.js';
import { html, type Markup } from '../markup.js';
import { figuresTable } from './table.js';

export function groupsTable(score: RangeScore): Markup {
  const rows = groupRows(score);
  return html`<p class="lead">
      Stops are lost across scheduled releases and weekends, which are too rare to show in the overall
      figures. Forecasts that overlap count as one occasion, and a few dozen occasions stray by several points
      by chance.
    </p>
    ${figuresTable('Coverage across releases and weekends', [GROUP_HEADINGS, ...rows.map(({ cells }) => cells)], (row) => rows[row].isTooTight)}`;
}
