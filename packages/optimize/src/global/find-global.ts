import { describe } from '../core/input/describe.js';
import { checkCount, checkPositive } from '../core/input/numbers.js';
import { checkFunction, checkOptionNames } from '../core/input/options.js';
import type { Optimum } from '../core/result.js';
import { GlobalSearch, SETTINGS, SPACE_OPTIONS } from './global-search.js';
import { runTrials, type GlobalLimits, type GlobalObjective, type GlobalStopReason } from './run-trials.js';
import { readState, type GlobalSearchState } from './state.js';
import type { Goal, SearchSpace } from './trial.js';

export interface GlobalOptions extends GlobalLimits {
  /** A whole number. The same seed and concurrency give the same trials, however long each takes. Default 0. */
  seed?: number;
  /** How many calls of an async function may be in flight. Default 1. */
  concurrency?: number;
  /** False starts a call whenever any has finished, so the trials depend on how long each takes. Default true. */
  ordered?: boolean;
  /** Whether calls at one point differ. The search may then repeat a point, and `y` is an estimate. Default false. */
  noisy?: boolean;
  /** A saved state of the same search, to carry on from. Its unfinished trials are evaluated first. */
  resume?: GlobalSearchState;
}

/** One of several functions searched together, each with its own variables. */
export interface SearchedFunction extends SearchSpace {
  f: GlobalObjective;
}

export interface GlobalOptimum extends Optimum {
  /** Which function gave `y`; 0 if there is only one. */
  functionIndex: number;
  /** Only from a noisy search, whose `y` estimates the mean at `x`. Infinity if too few trials show the noise. */
  standardError?: number;
  reason: GlobalStopReason;
  /** Holds every trial. Pass it as `resume` to search further. */
  state: GlobalSearchState;
}

/**
 * Searches a box for the least value of a function that may be costly, noisy or discontinuous, or for the least
 * among several functions. Rejects if no trial gives a finite value.
 */
export function findMinGlobal(
  f: GlobalObjective,
  options: SearchSpace & GlobalOptions,
): Promise<GlobalOptimum>;
export function findMinGlobal(
  functions: readonly SearchedFunction[],
  options: GlobalOptions,
): Promise<GlobalOptimum>;
export function findMinGlobal(
  f: GlobalObjective | readonly SearchedFunction[],
  options: GlobalOptions,
): Promise<GlobalOptimum> {
  return findGlobal('min', f, options);
}

/** As `findMinGlobal`, for the greatest value. */
export function findMaxGlobal(
  f: GlobalObjective,
  options: SearchSpace & GlobalOptions,
): Promise<GlobalOptimum>;
export function findMaxGlobal(
  functions: readonly SearchedFunction[],
  options: GlobalOptions,
): Promise<GlobalOptimum>;
export function findMaxGlobal(
  f: GlobalObjective | readonly SearchedFunction[],
  options: GlobalOptions,
): Promise<GlobalOptimum> {
  return findGlobal('max', f, options);
}

const OPTIONS = ['maxCalls', 'maxSeconds', 'signal', 'onTrial', ...SETTINGS, 'resume'] as const;

async function findGlobal(
  goal: Goal,
  f: unknown,
  options: GlobalOptions & Partial<SearchSpace>,
): Promise<GlobalOptimum> {
  checkOptionNames(options, Array.isArray(f) ? OPTIONS : [...SPACE_OPTIONS, ...OPTIONS]);
  const { lower, upper, integer, logScale, categorical, evaluations, resume, signal } = options;
  const functions: SearchedFunction[] = Array.isArray(f)
    ? f
    : [{ f, lower, upper, integer, logScale, categorical, evaluations }];
  const objectives: GlobalObjective[] = [];
  const spaces = functions.map((searched, i) => {
    const { f: objective, ...space } = searched ?? {};
    checkFunction(Array.isArray(f) ? `functions[${i}].f` : 'The objective', objective);
    objectives.push(objective);
    return space;
  });
  const {
    seed = resume?.seed,
    concurrency = resume?.concurrency,
    ordered = resume?.ordered,
    noisy = resume?.noisy,
  } = options;
  const fresh = new GlobalSearch({ functions: spaces, goal, seed, concurrency, ordered, noisy });
  checkLimits(options);
  const search = resume === undefined ? fresh : resumed(resume, fresh.toJSON());

  const reason = await runTrials(search, objectives, options);
  const { best, calls } = search;
  if (best) {
    const { x, y, standardError, functionIndex } = best;
    return { x, y, ...(noisy && { standardError }), calls, functionIndex, reason, state: search.toJSON() };
  }
  signal?.throwIfAborted();
  throw new Error(`The search found nothing: all ${calls} trials failed, with NaN or an infinite value.`);
}

function checkLimits({ maxCalls, maxSeconds, signal, onTrial }: GlobalLimits): void {
  if (maxCalls !== undefined && maxCalls !== Infinity) checkCount('maxCalls', maxCalls);
  if (maxSeconds !== undefined && maxSeconds !== Infinity) checkPositive('maxSeconds', maxSeconds);
  if (onTrial !== undefined) checkFunction('onTrial', onTrial);
  if (signal !== undefined && typeof signal?.addEventListener !== 'function')
    throw new TypeError(`signal must be an AbortSignal, but is ${describe(signal)}.`);
  if (Math.min(maxCalls ?? Infinity, maxSeconds ?? Infinity) === Infinity && !signal && !onTrial)
    throw new TypeError(
      'Give maxCalls, maxSeconds, signal or onTrial; otherwise the search would never end.',
    );
}

function resumed(saved: unknown, wanted: GlobalSearchState): GlobalSearch {
  const { concurrency, ordered, noisy } = wanted;
  const search = GlobalSearch.fromJSON({ ...readState(saved), concurrency, ordered, noisy });
  const { goal, seed, functions, trials, earlierCount } = search.toJSON();
  const comparisons = {
    'another goal': [goal, wanted.goal],
    'another seed': [seed, wanted.seed],
    'other variables': [functions, wanted.functions],
    'other earlier evaluations': [
      wanted.earlierCount > 0 ? trials.slice(0, earlierCount) : [],
      wanted.trials,
    ],
  };
  for (const [difference, [found, expected]] of Object.entries(comparisons))
    if (JSON.stringify(found) !== JSON.stringify(expected))
      throw new RangeError(`resume holds a search with ${difference}.`);
  return search;
}
