import { DAY } from '@golddigger/candles';
import { MAJOR_KINDS, MAJORS, type MajorKind, type Release } from './release.js';

/** A time, from `from` up to `to`, in which every release of this kind is listed. */
export interface Coverage {
  kind: MajorKind;
  from: number;
  to: number;
}

/** What one source tells. */
export interface Listing {
  releases: readonly Release[];
  complete: readonly Coverage[];
  /** Spans in which any release of the kind that another listing gives is cancelled. */
  cancelled?: readonly Coverage[];
  /** Spans that were listed in full at the time, as a week of ForexFactory's is. They overrule a tentative listing. */
  confirmed?: readonly Coverage[];
  /** True for dates that were announced far ahead, as the built-in ones were. */
  tentative?: boolean;
}

/** Scheduled releases, and how far they are known. Times are epoch milliseconds, and a span leaves out its end. */
export interface Calendar extends Listing {
  /** The releases in a span, in order of time. */
  between(from: number, to: number): Release[];
  /** The kinds of which a span may hold a release that is not listed. Empty if the calendar covers it. */
  uncovered(from: number, to: number): MajorKind[];
}

/** Joins listings, less what one cancels or overrules in another. A release that several give is kept once, under the first one's name. */
export function calendarOf(...listings: readonly Listing[]): Calendar {
  const distinct = new Map<string, Release>();
  for (const release of listings.flatMap((listing) => standing(listing, listings))) {
    const { time, kind, name } = release;
    if (!Number.isFinite(time))
      throw new RangeError(`The time of ${name} is ${time}, not epoch milliseconds.`);
    const key = `${time} ${kind === 'other' ? name.toLowerCase() : kind}`;
    if (!distinct.has(key)) distinct.set(key, release);
  }
  const releases = [...distinct.values()].sort((a, b) => a.time - b.time);
  const complete = joined(listings.flatMap(({ complete }) => complete));
  return {
    releases,
    complete,
    between: (from, to) => releases.slice(countBefore(releases, from), countBefore(releases, to)),
    uncovered: (from, to) =>
      MAJOR_KINDS.filter(
        (kind) => !complete.some((span) => span.kind === kind && span.from <= from && to <= span.to),
      ),
  };
}

/** Those of a listing's releases that no other listing takes away. */
function standing(listing: Listing, all: readonly Listing[]): readonly Release[] {
  const others = all.filter((other) => other !== listing);
  const voided = others.flatMap(({ cancelled = [], confirmed = [] }) =>
    listing.tentative ? [...cancelled, ...confirmed] : cancelled,
  );
  const isVoided = ({ kind, time }: Release): boolean =>
    voided.some((span) => span.kind === kind && span.from <= time && time < span.to);
  return listing.releases.filter((release) => release.kind === 'other' || !isVoided(release));
}

/** What a bare list covers: the weeks around each major release. Those of an unbroken schedule join up. */
export function impliedCoverage(releases: readonly Release[]): Coverage[] {
  return releases.flatMap(({ kind, time }) => {
    if (kind === 'other') return [];
    const reach = MAJORS[kind].daysApart * DAY;
    return { kind, from: time - reach, to: time + reach };
  });
}

function joined(spans: Coverage[]): Coverage[] {
  const result: Coverage[] = [];
  for (const span of spans.sort((a, b) => a.kind.localeCompare(b.kind) || a.from - b.from)) {
    const last = result.at(-1);
    if (last?.kind === span.kind && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else result.push({ ...span });
  }
  return result;
}

function countBefore(releases: Release[], time: number): number {
  let [low, high] = [0, releases.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (releases[middle].time < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
