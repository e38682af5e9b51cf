import { element } from '@golddigger/charts';
import { cautionOf } from '../src/caution.js';
import type { ShownScore, View } from '../src/page-state.js';
import type { Answer } from './deadline.js';
import { fill, make } from './dom.js';
import { dayOf, momentOf, spanOf } from './times.js';

const LISTED_RELEASES = 3;
/** The gauges reach at least this far either side of the promise. */
const LEAST_REACH = 0.05;

const percent = (share: number, decimals = 0): string => `${(100 * share).toFixed(decimals)}%`;

/** The levels until the chosen deadline, with what lies on the way. */
export function showLevels(
  { latest, decimals, whyOneDeadline }: View,
  { deadline, box, forecast }: Answer,
): void {
  const cells = (prices: number[] = []): HTMLElement[] =>
    prices.map((price) => make('td', '', price.toFixed(decimals)));
  document.body.classList.toggle('bare', !box);
  fill('until', `until ${momentOf(deadline)}`);
  fill('up', make('th', '', 'High below'), ...cells(box?.up));
  fill('down', make('th', '', 'Low above'), ...cells(box?.down));
  fill(
    'caution',
    (forecast ? cautionOf(forecast.releases, forecast.weekends.length > 0) : latest.caution) ?? '',
  );
  const unknown = forecast?.uncovered && 'The calendar does not reach this far, so a release may be missing.';
  fill('levels-note', [box && whyOneDeadline, unknown, ...(forecast?.notes ?? [])].filter(Boolean).join(' '));
}

/** All that changes only with a forecast. */
export function showPanels(view: View): void {
  const { latest, decimals, record, warnings } = view;
  fill('instrument', view.instrument.toUpperCase());
  fill('timeframe', view.timeframe);
  fill('close', latest.close.toFixed(decimals));
  fill('record', record.sentence);
  fill('signal', latest.signal);
  fill('details', ...(record.details ?? '').split('\n').map(recordLine));
  element('more').hidden = !record.details;
  fill('warnings', ...warnings.map((warning) => make('li', '', warning)));
  showScore(view.score, latest.reach !== undefined);
}

/** The record is laid out for a terminal, with runs of spaces between its columns. Here its words must wrap. */
function recordLine(line: string): HTMLElement {
  const cells = line.trim().split(/ {3,}/);
  return make('p', '', ...cells.map((cell) => make('span', '', cell)));
}

function showScore({ count, since, unscored, levels, groups }: ShownScore, hasLevels: boolean): void {
  const forecasts = `${count.toLocaleString('en-US')} forecast${count === 1 ? '' : 's'}`;
  fill('scored', count > 0 && since !== undefined ? `${forecasts} since ${dayOf(since)}` : '');
  const reach = Math.max(
    LEAST_REACH,
    ...levels.flatMap(({ promised, low, high }) => [promised - low, high - promised]),
  );
  fill('gauges', ...levels.map((level) => gauge(level, 1.05 * reach)));
  const rows = groups.map(({ name, count, held, short }) =>
    make(
      'tr',
      '',
      make('th', '', `Across ${name} `, make('small', '', `(${count.toLocaleString('en-US')})`)),
      ...held.map((share, i) => make('td', short[i] ? 'bad' : '', percent(share))),
    ),
  );
  fill('groups', ...rows);
  element('split').hidden = rows.length === 0;
  const waiting = hasLevels
    ? 'Each forecast is scored once its deadline has passed.'
    : 'There are no levels to score.';
  const reading = 'How often each level has held, with its margin of error.';
  fill('score-note', count > 0 ? reading : waiting, unscored > 0 ? ` ${unscored} lacked their candles.` : '');
}

function gauge(
  { promised, held, low, high, short }: ShownScore['levels'][number],
  reach: number,
): HTMLElement {
  const place = (className: string, share: number, width?: number): HTMLElement => {
    const mark = make('i', className);
    mark.style.left = percent(0.5 + (share - promised) / reach / 2, 1);
    if (width !== undefined) mark.style.width = percent(width / reach / 2, 1);
    return mark;
  };
  const tone = short ? 'bad' : high < promised ? 'mixed' : 'hold';
  const track = make(
    'span',
    'track',
    place('slack', (low + high) / 2, high - low),
    place('promise', promised),
    place(`dot ${tone}`, held),
  );
  const margin = make('small', '', `${(100 * low).toFixed(0)}–${percent(high)}`);
  return make(
    'p',
    'gauge',
    make('span', '', percent(promised)),
    track,
    make('b', short ? 'bad' : '', percent(held, 1)),
    margin,
  );
}

export function showReleases({ releases, releasesKnown }: View, deadline: number, now: number): void {
  const rows = releases
    .filter(({ time }) => time >= now)
    .slice(0, LISTED_RELEASES)
    .map(({ time, name }) => {
      const inside = time < deadline;
      const when = make('small', '', `${momentOf(time)}${inside ? ', before the deadline' : ''}`);
      return make(
        'li',
        inside ? 'inside' : '',
        make('bdi', '', name),
        make('span', '', `in ${spanOf(time - now)}`),
        when,
      );
    });
  if (!releasesKnown)
    rows.push(
      make(
        'li',
        'note',
        'The calendar does not cover the week ahead, so releases may be missing. --events adds to it.',
      ),
    );
  if (rows.length === 0) rows.push(make('li', 'note', 'None is listed.'));
  fill('releases', ...rows);
}
