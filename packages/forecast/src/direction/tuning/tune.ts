import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { refuseMisspelt } from '@golddigger/candles';
import { findMinGlobal, type GlobalSearchState } from '@golddigger/optimize';
import { checkCount } from '../../regression/indices.js';
import type { SvrSettings } from '../../regression/settings.js';
import { basisOf, checkResumable, type TuningCheckpoint } from './checkpoint.js';
import { crossValidator } from './cross-validate.js';
import type { TuningPlan } from './plan.js';
import { edgeOf, TUNED, type TuningRanges } from './ranges.js';

export interface TuningTrial {
  settings: SvrSettings;
  /** The mean squared error over all the samples that the folds test. */
  mse: number;
  /** False if a fit ran out of its work budget and was scored as it stood. */
  converged: boolean;
}

export interface TuningProgress {
  trial: TuningTrial;
  best: TuningTrial;
  calls: number;
  maxCalls: number;
}

export interface TuneOptions {
  /** Trials in all, resumed ones included. Default: as in `resume`, or else 50. */
  maxCalls?: number;
  /** Default 0. */
  seed?: number;
  /** Default: one for each core. The result does not depend on it. */
  threads?: number;
  resume?: TuningCheckpoint;
  /** Aborting rejects with the signal's reason, after a last `onCheckpoint`. */
  signal?: AbortSignal;
  /** Called for each finished trial, in order. */
  onTrial?: (progress: TuningProgress) => void;
  /** Called, and awaited, every few seconds and when the search is aborted. */
  onCheckpoint?: (checkpoint: TuningCheckpoint) => unknown;
}

/** The best trial. It was chosen on the folds that scored it, so its `mse` is biased low. */
export interface TuningResult extends TuningTrial {
  trials: TuningTrial[];
  /** The settings that lie at an end of their range. */
  edges: { setting: keyof TuningRanges; end: 'min' | 'max' }[];
}

/** Fixed, because the search's path depends on it. With three, a slow fit seldom leaves another core idle. */
const TRIALS_IN_FLIGHT = 3;
const MILLISECONDS_BETWEEN_CHECKPOINTS = 2000;

/** Searches the plan's ranges for the settings of least cross-validated error. */
export async function tuneSettings(plan: TuningPlan, options: TuneOptions = {}): Promise<TuningResult> {
  refuseMisspelt(options, ['maxCalls', 'seed', 'threads', 'resume', 'signal', 'onTrial', 'onCheckpoint']);
  const {
    resume,
    signal,
    seed = 0,
    threads = availableParallelism(),
    maxCalls = resume?.maxCalls ?? 50,
  } = options;
  checkCount('The number of threads', threads, 1);
  checkCount('The number of trials', maxCalls, 1);
  if (resume) checkResumable(resume, plan, { seed, maxCalls });

  const unconverged = new Set(resume?.unconverged);
  const trialOf = ({ x, y }: { x: number[]; y: number | null }): TuningTrial => ({
    settings: settingsAt(x, plan),
    mse: y ?? NaN,
    converged: !unconverged.has(x.join()),
  });
  const basis = basisOf(plan, seed);
  let savedAt = performance.now();
  const save = async (search: GlobalSearchState): Promise<void> => {
    const calls = search.trials.filter(({ status }) => status !== 'pending').length;
    await options.onCheckpoint?.({ calls, maxCalls, basis, unconverged: [...unconverged], search });
    savedAt = performance.now();
  };

  const ended = new AbortController();
  setMaxListeners(0, ended.signal);
  const score = crossValidator(plan, { threads, trialsInFlight: TRIALS_IN_FLIGHT, signal: ended.signal });
  const objective = async (x: number[]): Promise<number> => {
    const { mse, converged } = await score(settingsAt(x, plan));
    if (!converged) unconverged.add(x.join());
    return mse;
  };
  const found = await findMinGlobal(objective, {
    lower: TUNED.map((name) => plan.ranges[name].min),
    upper: TUNED.map((name) => plan.ranges[name].max),
    logScale: true,
    concurrency: TRIALS_IN_FLIGHT,
    maxCalls,
    seed,
    signal,
    resume: resume?.search,
    onTrial: async ({ trial, best, calls, save: state }) => {
      options.onTrial?.({ trial: trialOf(trial), best: trialOf(best ?? trial), calls, maxCalls });
      if (performance.now() - savedAt > MILLISECONDS_BETWEEN_CHECKPOINTS) await save(state());
    },
  }).finally(() => ended.abort());
  if (signal?.aborted) await save(found.state);
  signal?.throwIfAborted();

  const best = trialOf(found);
  const edges = TUNED.flatMap((setting) => {
    const end = edgeOf(best.settings[setting], plan.ranges[setting]);
    return end ? [{ setting, end }] : [];
  });
  return { ...best, trials: found.state.trials.map(trialOf), edges };
}

function settingsAt([c, epsilon, gamma]: number[], { tolerance }: TuningPlan): SvrSettings {
  return { c, epsilon, gamma, tolerance };
}
