import { CandleSeries, timeframeDuration } from '@golddigger/candles';
import { mergeRows, type MergeResult, type WriteSettings } from '../merge.js';
import { rollingPath } from '../rolling-file.js';
import type { ResumePoint } from './resume-point.js';
import { vendorOf, recordVendor, checkOtherVendor } from './vendor.js';

export interface SaveOptions extends WriteSettings {
  /**
   * Who the candles come from, if vendors are to be kept apart. In a file that another vendor started, they must
   * pass the tests of an import, and they only add rows.
   */
  vendor?: string;
  /** Lets them replace rows in such a file too. */
  overwrite?: boolean;
}

/** Each save rewrites the whole file, so a large one is saved only often enough to take this share of the time. */
const SHARE_OF_TIME = 0.2;

/** Merges a download into its rolling file as it arrives, and keeps the count. */
export class Saver {
  readonly notes = new Set<string>();
  private readonly counts = { fetched: 0, added: 0, replaced: 0 };
  private unsaved = CandleSeries.from([]);
  private fileVendor: string | undefined;
  private nextSaveAt = 0;

  constructor(
    /** The file's rows, as last seen. */
    public rows: CandleSeries,
    private readonly options: SaveOptions,
  ) {}

  get result(): MergeResult {
    const { timeframe } = this.options;
    return { timeframe, file: rollingPath(this.options), ...this.counts, total: this.rows.length };
  }

  add(candles: CandleSeries): void {
    this.unsaved = this.unsaved.merge(candles);
  }

  /** Saves now and then. Another vendor's candles wait until they meet stored rows, which is their real test. */
  async saveIfDue(resumePoint?: ResumePoint): Promise<void> {
    const last = this.unsaved.at(-1);
    if (!last || this.options.dryRun || performance.now() < this.nextSaveAt) return;
    if ((await this.isOtherVendor()) && last.timestamp < this.rows.timestamp[0]) return;
    await this.save(resumePoint);
  }

  /** Stores what was added, and moves the resume point past it. */
  async save(resumePoint?: ResumePoint): Promise<void> {
    const { unsaved: candles, options } = this;
    if (candles.length === 0) return;
    this.unsaved = candles.slice(0, 0);
    const began = performance.now();
    await this.checkVendor(candles);
    const overwrite = !(await this.isOtherVendor()) || options.overwrite === true;
    const { result, rows } = await mergeRows(candles, { ...options, overwrite });
    this.rows = rows;
    for (const name of ['fetched', 'added', 'replaced'] as const) this.counts[name] += result[name];
    const end = candles.timestamp[candles.length - 1] + timeframeDuration(options.timeframe);
    if (resumePoint && end > ((await resumePoint.reached()) ?? -Infinity)) await resumePoint.move(end);
    this.nextSaveAt = began + (performance.now() - began) / SHARE_OF_TIME;
  }

  /** Whether another vendor started the file. */
  private async isOtherVendor(): Promise<boolean> {
    const { rows, options } = this;
    if (options.vendor === undefined) return false;
    this.fileVendor ??= rows.length > 0 ? await vendorOf(options, rows) : options.vendor;
    return this.fileVendor !== options.vendor;
  }

  /** Rejects if the candles are another vendor's and disagree with the stored ones. */
  private async checkVendor(candles: CandleSeries): Promise<void> {
    const { vendor, dryRun } = this.options;
    if (vendor === undefined) return;
    if (this.rows.length === 0 && !dryRun) await recordVendor(this.options, vendor, candles);
    if (!(await this.isOtherVendor())) return;
    const notes = await checkOtherVendor(candles, { ...this.options, vendor });
    this.notes.add(
      `${rollingPath(this.options)} holds candles from ${this.fileVendor}. Those of ${vendor} passed the tests of an import.`,
    );
    for (const note of notes) this.notes.add(note);
  }
}
