import { execFileSync } from 'node:child_process';
import type { SvrSettings, TuningPlan } from '@golddigger/forecast';
import { fitNormalizer } from '@golddigger/svm';
import { buildPeer } from '@golddigger/testing';

export type Replay = (plan: TuningPlan, trials: readonly SvrSettings[]) => { mse: number; seconds: number }[];

/** Scores trials on a plan's folds with dlib's SVR. Throws if the peer cannot be compiled. */
export function dlibReplay(): Replay {
  const program = buildPeer(new URL('../../peers/dlib-cross-validation.cpp', import.meta.url), 'dlib');
  return ({ samples: { rows, labels }, folds }, trials) => {
    const sets = folds.flatMap(({ train, test }) => {
      const normalizer = fitNormalizer(train.map((i) => rows[i]));
      return [train, test].flatMap((indices) => [
        indices.length,
        ...indices.map((i) => `${labels[i]} ${normalizer.transform(rows[i]).join(' ')}`),
      ]);
    });
    const settings = trials.map(
      ({ c, epsilon, gamma, tolerance }) => `${c} ${epsilon} ${gamma} ${tolerance}`,
    );
    const output = execFileSync(program, {
      input: [folds.length, ...sets, ...settings, ''].join('\n'),
      encoding: 'utf8',
    });
    return output
      .trim()
      .split('\n')
      .map((line) => {
        const [mse, seconds] = line.split(' ').map(Number);
        return { mse, seconds };
      });
  };
}
