import { describe } from '../core/input/describe.js';
import { startDescent } from './descent/descent.js';
import type { History } from './history.js';
import { initialNoisyMemory } from './noisy/model.js';
import type { Variables } from './variables.js';
import { initialMemory, type Memory } from './strategy.js';
import type { Goal, Trial } from './trial.js';

/** A saved search. It is plain JSON. */
export interface GlobalSearchState {
  format: 'golddigger-global-search';
  version: 1;
  goal: Goal;
  seed: number;
  concurrency: number;
  /** These two are left out at their defaults. */
  noisy?: boolean;
  ordered?: boolean;
  functions: Variables[];
  /** How many of the trials are earlier evaluations. */
  earlierCount: number;
  trials: Trial[];
  /** What the search has learned. Its content is private. */
  strategy: unknown;
}

export interface SavedStrategy {
  memories: Memory[];
  /** For each trial, the descent that proposed it. */
  descents: (number | null)[];
  /** The trials whose results have not yet been taken in. */
  waiting: number[];
}

export const STATE_FORMAT = { format: 'golddigger-global-search', version: 1 } as const;

export function damaged(what: string): TypeError {
  return new TypeError(`The saved search is damaged: ${what}.`);
}

/** Checks the outline of a saved search. Its bounds, points and memories are checked as they are restored. */
export function readState(json: unknown): GlobalSearchState & { strategy: SavedStrategy } {
  const state = json as GlobalSearchState & { strategy: SavedStrategy };
  if (state?.format !== STATE_FORMAT.format)
    throw new TypeError(`Expected a saved global search, parsed from JSON, but got ${describe(json)}.`);
  if (state.version !== STATE_FORMAT.version)
    throw new RangeError(
      `The saved search has version ${describe(state.version)}; this release reads only version 1.`,
    );
  const { functions, trials, earlierCount, strategy } = state;
  if (![functions, trials, strategy?.memories, strategy?.descents, strategy?.waiting].every(Array.isArray))
    throw damaged('a list is missing');
  if (!(Number.isInteger(earlierCount) && earlierCount >= 0 && earlierCount <= trials.length))
    throw damaged('its count of earlier evaluations is wrong');
  if (!state.goal || state.seed == null || !state.concurrency) throw damaged('a setting is missing');
  const waiting = new Set(strategy.waiting);
  trials.forEach((trial, id) => {
    const open = trial?.status === 'pending' && waiting.has(id);
    const consistent =
      trial?.status === 'done'
        ? Number.isFinite(trial.y)
        : (open || trial?.status === 'failed') && trial.y === null;
    if (
      !consistent ||
      trial.id !== id ||
      !Number.isInteger(trial.functionIndex) ||
      !functions[trial.functionIndex]
    )
      throw damaged(`trial ${id} is inconsistent`);
  });
  return state;
}

export function readMemory(memory: Memory, history: History): Memory {
  const { dimension } = history.space;
  const { wide, near } = initialMemory(dimension);
  const descent = startDescent({ id: 0, at: new Float64Array(dimension) }, 0);
  const sound =
    resembles(memory, { wide, near, starts: [] }) &&
    (memory.noisy === undefined || resembles(memory.noisy, initialNoisyMemory(dimension))) &&
    [memory.leader, memory.rival].every(
      (saved) =>
        saved === null || (resembles(saved, descent) && Number.isFinite(history.points.get(saved.centre)?.y)),
    );
  if (!sound) throw damaged('its strategy is incomplete');
  return copyMemory(memory);
}

/** By JSON, since Jest's jsdom has no `structuredClone`. */
export function copyMemory(memory: Memory): Memory {
  return JSON.parse(JSON.stringify(memory)) as Memory;
}

/** Whether `value` has finite numbers wherever `template` has numbers. An empty list stands for any length. */
function resembles(value: unknown, template: unknown): boolean {
  if (typeof template === 'number') return Number.isFinite(value);
  if (Array.isArray(template)) {
    if (!Array.isArray(value) || (template.length > 0 && template.length !== value.length)) return false;
    return value.every((item, i) => resembles(item, template[i] ?? 0));
  }
  return Object.entries(template as object).every(([key, part]) =>
    resembles((value as Record<string, unknown> | undefined)?.[key], part),
  );
}
