/**
 * - `closed`: the stream sleeps through closed hours.
 * - `late`: a candle is overdue, or is not known to be whole.
 * - `failure`, `recovered`: the provider fails, and answers again.
 * - `hole`: candles are missing between others.
 * - `revised`: the provider changed or added candles that the stream had passed.
 */
export type NoticeKind = 'closed' | 'late' | 'failure' | 'recovered' | 'hole' | 'revised';

/** Something that the stream's user should hear of. The stream carries on. */
export interface Notice {
  kind: NoticeKind;
  message: string;
}

export interface Reporter {
  notify(kind: NoticeKind, message: string): void;
  formatTime(time: number): string;
}
