import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '@golddigger/testing';
import type { NoisyProblem } from './problems.js';
import type { Answer, Searcher } from './searchers.js';

/** An answer, with the true mean and the noise's deviation at its point. */
export type Outcome = Answer & { mean: number; deviation: number };

/** The outcome of one run at each budget. With a `folder`, a run that is kept there is not made again. */
export async function outcomesOf(
  search: Searcher,
  problem: NoisyProblem,
  seed: number,
  folder?: string,
): Promise<Outcome[]> {
  const file = folder && join(folder, `${problem.name.replace(/[^\w.]+/g, '-')}-${seed}.json`);
  if (file && existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')) as Outcome[];
  // Each function has noise of its own, so that one lucky stream does not show in every row.
  const random = seededRandom([...problem.name].reduce((hash, c) => (31 * hash + c.charCodeAt(0)) | 0, seed));
  const outcomes: Outcome[] = [];
  for (const answer of await search((x) => problem.sample(x, random), problem.space, seed))
    outcomes.push({ ...answer, ...(await problem.truth(answer.x)) });
  if (file) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, JSON.stringify(outcomes));
  }
  return outcomes;
}
