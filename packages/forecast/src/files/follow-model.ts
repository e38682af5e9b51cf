import { stat } from 'node:fs/promises';
import { refuseMisspelt } from '@golddigger/candles';
import type { ForecastModel } from '../model/model.js';
import { readModel, type ReadModelOptions } from './read-model.js';

/** A model that keeps up with its file. It holds no watcher or timer. */
export interface FollowedModel {
  readonly model: ForecastModel;
  /**
   * Reads the file again if it has changed. If the new one is unusable or for another timeframe, the model stays,
   * and `problem` says why, once for each change.
   */
  refresh(): Promise<{ changed: boolean; problem?: string }>;
}

export async function followModel(path: string, wanted: ReadModelOptions = {}): Promise<FollowedModel> {
  refuseMisspelt(wanted, ['timeframe', 'instrument']);
  // Taken before each read, so that a file replaced during the read is read again.
  let stamp = await stampOf(path);
  let model = await readModel(path, wanted);
  const same = { timeframe: model.timeframe, instrument: wanted.instrument ?? model.instrument };
  return {
    get model() {
      return model;
    },
    async refresh() {
      const latest = await stampOf(path);
      if (latest === stamp) return { changed: false };
      stamp = latest;
      try {
        model = await readModel(path, same);
        return { changed: true };
      } catch (error) {
        return { changed: false, problem: (error as Error).message };
      }
    },
  };
}

async function stampOf(path: string): Promise<string> {
  const status = await stat(path).catch(() => undefined);
  return status ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : 'missing';
}
