import type { KernelCase, Outcome } from '../kernel-case.js';
import { contests, type Contest, type Match } from './contests.js';
import { runDlib, type Run } from './dlib.js';

/** Both sides get the least time of this many runs, but stop after any that takes over a second. */
const REPEATS = 8;

async function runOurs({ train }: Match): Promise<Run & { times: number[] }> {
  const times: number[] = [];
  for (;;) {
    const start = performance.now();
    const learnt = await train();
    const seconds = (performance.now() - start) / 1000;
    if (times.push(seconds) === REPEATS || seconds > 1)
      return { ...learnt.result(), seconds: Math.min(...times), times };
  }
}

function toCase({ name, title, measure, rows = 3000, match }: Contest): KernelCase {
  return {
    name,
    async run(quick) {
      const set = await match(quick ? 250 : rows, 1);
      const outcome = ({ seconds, vectors, answers }: Run): Outcome => ({
        seconds,
        quality: `${measure.of(answers, set.samples).toPrecision(3)} with ${vectors} vectors`,
      });
      const ours = await runOurs(set);
      const [first, second] = ours.times;
      const warmth = second === undefined ? 'cold' : `warm (first call: ${Math.round(first * 1000)} ms)`;
      return {
        title: `${title}, ${set.samples.rows.length} rows, ${warmth}`,
        peer: 'dlib',
        measure: measure.name,
        ours: outcome(ours),
        theirs: outcome(runDlib({ method: name, ...set.order }, set.samples, REPEATS)),
      };
    },
  };
}

export const approximateCases: KernelCase[] = contests.map(toCase);
