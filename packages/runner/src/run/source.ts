import type { CandleFile, CandleSeries, Timeframe } from '@golddigger/candles';
import type { ConvertedCandles } from '@golddigger/forecast';
import type { Source } from '@golddigger/live';
import type { Notice, OpenFeed } from '@golddigger/providers';
import type { RunContext } from './context.js';

/** What is being forecast. */
export interface Subject {
  instrument: string;
  timeframe: Timeframe;
}

/** Where a run's closed candles come from. */
export interface CandleSource {
  /** What may be said of it in public, so no key and no address. */
  readonly about: Source;
  /** For a source that knows what it holds, as a file does. It is called first, and the model must fit the answer. */
  identify?(wanted: Partial<Subject>, context: RunContext): Promise<Identity>;
  open(subject: Subject, context: RunContext): Promise<OpenSource>;
}

export interface Identity extends Pick<OpenFeed, 'instrument' | 'timeframe'> {
  /** They end with the first to be forecast. */
  candles: CandleSeries;
  /** What the reader could not settle. */
  doubts?: { path: string } & CandleFile['doubts'];
  /** The zone that the reader took them to be in, unasked. */
  foundTimeZone?: string;
  /** Set if a file's times were turned into UTC, since an older log of it may bear them as they were. */
  converted?: ConvertedCandles;
}

export interface OpenSource extends Pick<OpenFeed, 'spread' | 'draw'> {
  /** The candle file that it reads, if any. */
  path?: string;
  /** Present if it is live, and has history to train on. */
  feed?: SourceFeed;
  /** Asked again, for a longer history, it begins with the step that it gave last. */
  steps(request: StepRequest): AsyncIterable<Step>;
}

/** A local feed has a `history`. A service is asked through its provider. */
export type SourceFeed = Pick<OpenFeed, 'provider' | 'history' | 'timeZone'>;

export interface StepRequest {
  /** How many candles a forecast reads, its own included. */
  history: number;
  /** End after this many new candles in all. */
  limit: number;
  /** Says which trading candles these lack, for a source that cannot fetch them. */
  holesIn(candles: CandleSeries): { from: number; missing: number }[];
  onNotice(notice: Notice): void;
  /** Called before each wait. */
  onIdle(): void;
  /** For a live source: begin after the candle that starts at `after`, and pass these `earlier` candles on. */
  resume?: { after?: number; earlier?: CandleSeries };
}

/** Closed candles, of which those from index `from` on are new. */
export interface Step {
  candles: CandleSeries;
  from: number;
  /** With the first step: candles from before the run, which may reach further back. */
  earlier?: CandleSeries;
}
