import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findMinGlobal, type GlobalOptions, type GlobalSearchState } from '@golddigger/optimize';
import type { NoisyProblem } from './problems.js';

export const BUDGETS = [50, 100];

export interface Answer {
  x: number[];
  y: number;
  standardError?: number;
}

/** One run, which gives an answer at each budget. */
export type Searcher = (
  f: (x: number[]) => number | Promise<number>,
  space: NoisyProblem['space'],
  seed: number,
) => Promise<Answer[]>;

export function ours(options: GlobalOptions): Searcher {
  return async (f, space, seed) => {
    const answers: Answer[] = [];
    let resume: GlobalSearchState | undefined;
    for (const maxCalls of BUDGETS) {
      const { state, ...answer } = await findMinGlobal(f, { ...space, ...options, seed, maxCalls, resume });
      answers.push(answer);
      resume = state;
    }
    return answers;
  };
}

/** One Python process serves all of a peer's runs. It starts with the first, and `stop` ends it. */
export function pythonPeer(method: 'tpe' | 'gp'): { search: Searcher; stop(): void } {
  const script = fileURLToPath(new URL('../../../peers/noisy-search.py', import.meta.url));
  let peer: { input: NodeJS.WritableStream; lines: AsyncIterator<string> } | undefined;
  const start = (): NonNullable<typeof peer> => {
    const { stdin, stdout } = spawn('/usr/bin/python3', [script, method], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
    });
    return { input: stdin, lines: createInterface({ input: stdout })[Symbol.asyncIterator]() };
  };
  const search: Searcher = async (f, space, seed) => {
    const { input, lines } = (peer ??= start());
    const variables = space.lower.map((lower, i) => {
      const [integer, log, categorical] = [space.integer, space.logScale, space.categorical].map((flags) =>
        typeof flags === 'object' ? flags[i] : Boolean(flags),
      );
      return { lower, upper: space.upper[i], integer, log, categorical };
    });
    input.write(`${JSON.stringify({ variables, seed, budgets: BUDGETS })}\n`);
    const answers: Answer[] = [];
    while (answers.length < BUDGETS.length) {
      const { done, value } = await lines.next();
      if (done) throw new Error(`The ${method} peer ended. It needs python3-optuna and python3-sklearn.`);
      const { x, answer } = JSON.parse(value) as { x: number[]; answer?: Answer };
      if (answer) answers.push(answer);
      else input.write(`${await f(x)}\n`);
    }
    return answers;
  };
  return { search, stop: () => peer?.input.end() };
}
