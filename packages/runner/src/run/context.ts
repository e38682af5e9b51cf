import { systemClock, type Clock } from '@golddigger/providers';

/** Where a run's words go. */
export interface Reporter {
  /** What belongs with the forecasts, such as the model's record. */
  print(text: string): void;
  /** What the run is doing. */
  note(text: string): void;
  warn(text: string): void;
  /** Something was lost, but the run goes on. */
  fail(error: unknown): void;
}

/** What a run gives its source and its listeners. */
export interface RunContext {
  reporter: Reporter;
  clock: Clock;
  signal?: AbortSignal;
  formatTime(time: number): string;
}

const ignore = (): void => {};
const SILENT: Reporter = { print: ignore, note: ignore, warn: ignore, fail: ignore };
const inUtc = (time: number): string => `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

export function contextOf(options: Partial<RunContext>): RunContext {
  const { reporter = SILENT, clock = systemClock, formatTime = inUtc, signal } = options;
  return { reporter, clock, formatTime, signal };
}
