/** One event as a file gives it, before it is judged. */
export interface Entry {
  /** For messages, as in `line 7`. */
  where: string;
  name: string;
  /** Text in any layout that `timeOf` reads. */
  time: string;
  /** The IANA zone of a time that has no offset. Without either it is taken as UTC, with a note. */
  zone?: string;
  country?: string;
  impact?: string;
  /** The format itself marks it as called off. */
  cancelled?: boolean;
}

export interface Entries {
  entries: Entry[];
  /** ForexFactory's formats list whole weeks, of every country. `plain` has only the columns `time` and `event`. */
  layout: 'forexfactory' | 'plain' | 'other';
  notes?: string[];
}
