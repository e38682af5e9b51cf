import { describe } from '../core/input/describe.js';
import { checkCount } from '../core/input/numbers.js';
import { checkChoice, checkOptionNames } from '../core/input/options.js';
import { byTurn } from './allocation.js';
import { History } from './history.js';
import { estimateBest } from './noisy/estimate.js';
import { Random } from './random.js';
import { Space } from './space.js';
import {
  copyMemory,
  readMemory,
  readState,
  STATE_FORMAT,
  type GlobalSearchState,
  type SavedStrategy,
} from './state.js';
import { initialMemory, learn, propose, type Memory } from './strategy.js';
import { copyOf, type DoneTrial, type Goal, type SearchSpace, type Trial } from './trial.js';

export type GlobalSearchOptions = (SearchSpace | { functions: readonly SearchSpace[] }) & {
  /** Default 'min'. */
  goal?: Goal;
  /** A whole number. Default 0. */
  seed?: number;
  /**
   * The results of the latest `concurrency - 1` trials are never used to choose the next. So if you ask for trial
   * n only once those up to `n - concurrency` are told, the order of finishing changes nothing. Default 1.
   */
  concurrency?: number;
  /** False uses every result as soon as it is told, whatever `concurrency` is. Default true. */
  ordered?: boolean;
  /** Whether calls at one point differ. The search may then repeat a point, and `best` is an estimate. Default false. */
  noisy?: boolean;
};

/** @internal */
export const SPACE_OPTIONS = ['lower', 'upper', 'integer', 'logScale', 'categorical', 'evaluations'] as const;
/** @internal */
export const SETTINGS = ['seed', 'concurrency', 'ordered', 'noisy'] as const;

/**
 * A global search that you drive: `ask` for a point, evaluate it however you like, and `tell` the result. Any
 * number of trials may be open at once. The same options and sequence of calls give the same trials.
 */
export class GlobalSearch {
  readonly #settings: Pick<GlobalSearchState, 'goal' | (typeof SETTINGS)[number]>;
  readonly #histories: History[];
  readonly #trials: Trial[] = [];
  #memories: Memory[];
  #earlierCount = 0;
  #waiting: Trial[] = [];

  constructor(options: GlobalSearchOptions) {
    const spaces = spacesOf(options);
    const { goal = 'min', seed = 0, concurrency = 1, ordered = true, noisy = false } = options;
    checkChoice('goal', goal, ['min', 'max']);
    checkCount('concurrency', concurrency);
    if (!Number.isSafeInteger(seed))
      throw new RangeError(`seed must be a whole number, but is ${describe(seed)}.`);
    for (const [name, flag] of Object.entries({ ordered, noisy }))
      if (typeof flag !== 'boolean')
        throw new TypeError(`${name} must be true or false, but is ${describe(flag)}.`);
    this.#settings = { goal, seed, concurrency, ...(noisy && { noisy }), ...(!ordered && { ordered }) };
    this.#histories = spaces.map((space, i) => naming(i, spaces, () => new History(new Space(space))));
    this.#memories = this.#histories.map(({ space }) => initialMemory(space.dimension));
    spaces.forEach(({ evaluations = [] }, i) =>
      naming(i, spaces, () => this.#addEvaluations(i, evaluations)),
    );
    this.#earlierCount = this.#trials.length;
    this.#learnUpTo(Infinity);
  }

  /** Continues a saved search exactly where it stood. Its open trials are in `pending`. */
  static fromJSON(json: unknown): GlobalSearch {
    const { functions, goal, seed, concurrency, ordered, noisy, trials, earlierCount, strategy } =
      readState(json);
    const search = new GlobalSearch({ functions, goal, seed, concurrency, ordered, noisy });
    const waiting = new Set(strategy.waiting);
    for (const { id, functionIndex, x, y, status } of trials) {
      const history = search.#histories[functionIndex];
      const point = history.space.read(`trials[${id}].x`, x);
      const trial = search.#open(functionIndex, point, strategy.descents[id] ?? undefined);
      if (status !== 'pending') search.tell(trial, y ?? NaN);
      if (!waiting.has(id)) history.settle(id, search.#signed(trial.y));
    }
    search.#waiting = search.#waiting.filter(({ id }) => waiting.has(id));
    search.#memories = search.#histories.map((history, i) => readMemory(strategy.memories[i], history));
    search.#earlierCount = earlierCount;
    return search;
  }

  /** The best trial or earlier evaluation so far. In a noisy search, the one of best estimated value, with that as `y`. */
  get best(): DoneTrial | undefined {
    return this.bestUpTo(Infinity);
  }

  /** @internal Later trials are left out, even if they are told. Changes nothing in the search. */
  bestUpTo(lastId: number): DoneTrial | undefined {
    const done = this.#trials.filter(
      (trial): trial is DoneTrial => trial.id <= lastId && trial.status === 'done',
    );
    const contenders = !this.#settings.noisy
      ? done
      : this.#histories.flatMap((history, i) => {
          const points = done
            .filter(({ functionIndex }) => functionIndex === i)
            .map(({ id, y }) => ({ ...history.get(id), y: this.#signed(y) }));
          if (points.length === 0) return [];
          const { id, y, standardError } = estimateBest(points, this.#memories[i].noisy);
          return { ...(this.#trials[id] as DoneTrial), y: this.#signed(y), standardError };
        });
    const best = contenders.reduce((a, b) => (this.#signed(b.y) < this.#signed(a.y) ? b : a), contenders[0]);
    return best && copyOf(best);
  }

  /** The earlier evaluations, then every trial in the order asked. */
  get trials(): Trial[] {
    return this.#trials.map(copyOf);
  }

  /** The trials asked for and not yet told. */
  get pending(): Trial[] {
    return this.#waiting.filter(({ status }) => status === 'pending').map(copyOf);
  }

  /** How many trials have been told, failed ones included. Earlier evaluations do not count. */
  get calls(): number {
    return this.#trials.length - this.#earlierCount - this.pending.length;
  }

  /** A point never asked for before, or undefined once integer or fixed variables leave none. A noisy search repeats points. */
  ask(): Trial | undefined {
    const id = this.#trials.length;
    const { seed, concurrency, ordered = true, noisy = false } = this.#settings;
    this.#learnUpTo(ordered ? id - concurrency : id);
    const random = new Random(seed, id);
    const estimates = this.#memories.map((memory) => (noisy ? memory.noisy?.y : undefined));
    for (const i of byTurn(this.#histories, estimates)) {
      const proposal = propose(this.#histories[i], this.#memories[i], random, noisy);
      if (proposal) return copyOf(this.#open(i, proposal.x, proposal.descent));
    }
    return undefined;
  }

  /** Records the function's value for a pending trial, and returns that record. NaN or ±Infinity marks it failed. */
  tell(trial: Pick<Trial, 'id'>, y: number): Trial {
    const own = Number.isInteger(trial?.id) ? this.#trials[trial.id] : undefined;
    if (!own) throw new RangeError(`tell needs a trial that ask returned, but got ${describe(trial)}.`);
    if (own.status !== 'pending') throw new RangeError(`Trial ${own.id} already has a result.`);
    if (typeof y !== 'number')
      throw new TypeError(`The value of trial ${own.id} must be a number, but is ${describe(y)}.`);
    Object.assign(own, Number.isFinite(y) ? { status: 'done', y } : { status: 'failed' });
    return copyOf(own);
  }

  toJSON(): GlobalSearchState {
    const strategy: SavedStrategy = {
      memories: this.#memories.map(copyMemory),
      descents: this.#trials.map(
        ({ id, functionIndex }) => this.#histories[functionIndex].get(id).descent ?? null,
      ),
      waiting: this.#waiting.map(({ id }) => id),
    };
    const functions = this.#histories.map(({ space }) => space.toJSON());
    return {
      ...STATE_FORMAT,
      ...this.#settings,
      functions,
      earlierCount: this.#earlierCount,
      trials: this.trials,
      strategy,
    };
  }

  #addEvaluations(functionIndex: number, evaluations: SearchSpace['evaluations']): void {
    if (!Array.isArray(evaluations))
      throw new TypeError(`evaluations must be an array of { x, y }, but is ${describe(evaluations)}.`);
    for (const [i, evaluation] of evaluations.entries()) {
      const x = this.#histories[functionIndex].space.read(`evaluations[${i}].x`, evaluation?.x);
      if (evaluation.y !== null && typeof evaluation.y !== 'number')
        throw new TypeError(`evaluations[${i}].y must be a number, but is ${describe(evaluation.y)}.`);
      this.tell(this.#open(functionIndex, x), evaluation.y ?? NaN);
    }
  }

  #open(functionIndex: number, x: number[], descent?: number): Trial {
    const trial: Trial = { id: this.#trials.length, functionIndex, x, status: 'pending', y: null };
    this.#trials.push(trial);
    this.#waiting.push(trial);
    this.#histories[functionIndex].add(trial.id, x, descent);
    return trial;
  }

  /** Results are taken in by id, not as they were told. */
  #learnUpTo(lastId: number): void {
    const isReady = ({ id, status }: Trial): boolean => id <= lastId && status !== 'pending';
    for (const trial of this.#waiting.filter(isReady))
      learn(
        this.#histories[trial.functionIndex],
        this.#memories[trial.functionIndex],
        trial.id,
        this.#signed(trial.y),
      );
    this.#waiting = this.#waiting.filter((trial) => !isReady(trial));
  }

  /** Turns a value into one to minimize, or back. */
  #signed(y: number | null): number {
    return (y ?? NaN) * (this.#settings.goal === 'min' ? 1 : -1);
  }
}

function spacesOf(options: GlobalSearchOptions): readonly SearchSpace[] {
  const settings = ['goal', ...SETTINGS] as const;
  if (!(typeof options === 'object' && options && 'functions' in options)) {
    checkOptionNames(options, [...SPACE_OPTIONS, ...settings]);
    return [options];
  }
  checkOptionNames(options, ['functions', ...settings]);
  const { functions } = options;
  if (!Array.isArray(functions) || functions.length === 0)
    throw new TypeError(`functions must list at least one function, but is ${describe(functions)}.`);
  functions.forEach((space, i) => naming(i, functions, () => checkOptionNames(space, SPACE_OPTIONS)));
  return functions;
}

/** Among several functions, an error must say whose it is. */
function naming<Result>(index: number, spaces: readonly unknown[], read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (spaces.length > 1) (error as Error).message = `Function ${index}: ${(error as Error).message}`;
    throw error;
  }
}
