import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { moveIntoPlace, writeWholeFile } from '@golddigger/candles';
import {
  followModel,
  hasLevels,
  readModel,
  type FollowedModel,
  type ForecastModel,
  type ReadModelOptions,
} from '@golddigger/forecast';
import type { Reporter } from '../run/context.js';
import { removeLeftovers } from '../run/leftovers.js';
import type { ModelFile } from '../run/options.js';

/**
 * The three models of a run that refits: the user's `NAME.dat`, which is only ever read, the latest refit in
 * `NAME.auto.dat`, and the one before it in `NAME.auto.previous.dat`. Any may be absent.
 */
export class ModelFiles {
  readonly refitPath: string;
  readonly previousPath: string;
  /** Where a refit is written before it takes its place. */
  readonly draftPath: string;
  private own: FollowedModel | undefined;
  private refit: { path: string; model: ForecastModel } | undefined;

  constructor(
    readonly ownPath: string,
    private wanted: ReadModelOptions,
  ) {
    const ending = extname(ownPath);
    const stem = `${ownPath.slice(0, ownPath.length - ending.length)}.auto`;
    [this.refitPath, this.previousPath, this.draftPath] = ['', '.previous', '.draft'].map(
      (part) => stem + part + ending,
    );
  }

  /** The user's model, if there is one. Refits take its settings. */
  get ownModel(): ForecastModel | undefined {
    return this.own?.model;
  }

  /** A refit serves unless the user has since trained on later candles, or with other settings. */
  get current(): { path: string; model: ForecastModel } | undefined {
    const { ownModel: own, refit } = this;
    if (!own || (refit && isRefitOf(refit.model, own))) return refit;
    return { path: this.ownPath, model: own };
  }

  /** Rejects if the user's model is unusable. A damaged refit is passed over. */
  async load(reporter: Reporter): Promise<void> {
    if (existsSync(this.ownPath)) this.own = await followModel(this.ownPath, this.wanted);
    const { timeframe = this.wanted.timeframe, instrument = this.wanted.instrument } = this.ownModel ?? {};
    for (const path of [this.refitPath, this.previousPath].filter((path) => existsSync(path))) {
      try {
        this.refit ??= { path, model: await readModel(path, { timeframe, instrument }) };
      } catch (error) {
        reporter.warn(`${(error as Error).message} It is passed over.`);
      }
    }
  }

  /** Removes what a crash in the middle of a refit left behind. */
  async removeDrafts(): Promise<void> {
    await rm(this.draftPath, { force: true }).catch(() => {});
    for (const path of [this.draftPath, this.previousPath]) await removeLeftovers(path);
  }

  /** Puts the draft in the refit's place. At every moment a whole model is there. */
  async adoptDraft(): Promise<ForecastModel> {
    const model = await readModel(this.draftPath, this.wanted);
    if (this.refit?.path === this.refitPath)
      await writeWholeFile(this.previousPath, await readFile(this.refitPath));
    await moveIntoPlace(this.draftPath, this.refitPath);
    this.refit = { path: this.refitPath, model };
    return model;
  }

  /** The model for the run, once there is one. It changes with each refit, and when the user trains anew. */
  follow(subject: ReadModelOptions): ModelFile {
    const file = { ...(this.current as { path: string; model: ForecastModel }) };
    this.wanted = subject;
    return Object.assign(file, {
      refresh: async () => {
        const problem = await this.refreshOwn();
        const changed = this.current?.model !== file.model;
        Object.assign(file, this.current);
        return { changed, problem };
      },
    });
  }

  private async refreshOwn(): Promise<string | undefined> {
    if (this.own) return (await this.own.refresh()).problem;
    if (existsSync(this.ownPath))
      this.own = await followModel(this.ownPath, this.wanted).catch(() => undefined);
    return undefined;
  }
}

function isRefitOf(refit: ForecastModel, own: ForecastModel): boolean {
  // A dlib file records neither its settings nor its candles.
  const isAlike =
    !own.training ||
    (isDeepStrictEqual(refit.training?.settings, own.training.settings) &&
      hasLevels(refit) === hasLevels(own));
  return (
    isAlike && refit.horizon === own.horizon && (refit.span?.to ?? -Infinity) > (own.span?.to ?? -Infinity)
  );
}
