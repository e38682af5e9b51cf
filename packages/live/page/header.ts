import { colour, element } from '@golddigger/charts';
import { conditionsOf, isStale, type Situation } from './conditions.js';
import { fill, make } from './dom.js';
import { dayOf, hourOf, spanOf } from './times.js';

/** The state of things: in the header, in a banner, and on the browser's tab. */
export function showState(situation: Situation): void {
  const { status, view, lostAt } = situation;
  const conditions = conditionsOf(situation);
  const [gravest] = conditions;
  const explained = conditions.filter(({ meaning }) => meaning);
  fill(
    'badges',
    ...conditions.map(({ label, tone }) => make('span', `badge ${tone}`, make('span', '', label))),
  );
  fill(
    'banner',
    ...explained.map(({ label, meaning = '' }) =>
      make('span', '', make('b', '', `${label}. `), `${meaning} `),
    ),
  );
  Object.assign(element('banner'), { hidden: explained.length === 0, className: explained[0]?.tone ?? '' });
  document.body.classList.toggle('void', lostAt !== undefined || isStale(situation));

  const { fraction = 0 } = status?.progress ?? {};
  Object.assign(element('progress'), { hidden: !(status?.waiting && status.progress), value: fraction });

  fill('source', make('bdi', '', status?.source ?? ''));
  fill('countdown', countdownOf(situation));
  const subject = view && `${view.instrument.toUpperCase()} ${view.latest.close.toFixed(view.decimals)}`;
  document.title = [gravest.label, subject, 'Golddigger'].filter(Boolean).join(' · ');
  const dot = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r=".8" fill="${colour(gravest.tone)}"/></svg>`;
  const [icon, href] = [element<HTMLLinkElement>('icon'), `data:image/svg+xml,${encodeURIComponent(dot)}`];
  if (icon.href !== href) icon.href = href;
}

function countdownOf({ status, lostAt, now }: Situation): string {
  if (!status || status.waiting || lostAt !== undefined) return '';
  if (status.kind === 'replay') return `${dayOf(now)} ${hourOf(now)}`;
  if (status.kind === 'file' || status.nextClose === undefined || status.late) return '';
  return now < status.nextClose ? `Next close in ${spanOf(status.nextClose - now)}` : 'Fetching the candle';
}
