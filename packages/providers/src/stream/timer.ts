import type { Clock } from '../clock.js';

/**
 * The stream's waiting. Timers stand still while a laptop is suspended and the wall clock can be set at any
 * moment, so it sleeps in slices and looks at the clock between them.
 */
export class Timer {
  /** Time spent waiting. Patience is measured by it, because no jump of the clock can use it up. */
  waited = 0;

  constructor(
    private readonly clock: Clock,
    private readonly sliceMs: number,
    private readonly signal?: AbortSignal,
  ) {}

  /** Waits until the clock shows `time`, or for `limitMs` if that comes first. */
  async until(time: number, limitMs = Infinity): Promise<void> {
    const limit = this.waited + limitMs;
    for (;;) {
      const slice = Math.min(time - this.clock.now(), limit - this.waited, this.sliceMs);
      if (slice <= 0) return;
      await this.clock.sleep(slice, this.signal);
      this.waited += slice;
    }
  }

  /** Waits `ms`; no longer if the clock is set back. */
  pause(ms: number): Promise<void> {
    return this.until(this.clock.now() + ms, ms);
  }
}
