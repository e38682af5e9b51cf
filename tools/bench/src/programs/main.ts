import { solveAssignment, solveQp } from '@golddigger/optimize';
import { seededRandom } from '@golddigger/testing';
import { Command, Option } from 'commander';
import { munkres } from 'munkres';
import { matrix, runDlib, sum, type Problem } from './contest.js';
import { CONTESTS } from './contests.js';
import { marosMeszaros } from './maros-meszaros.js';

const NAMES = [...new Set(CONTESTS.map(({ name }) => name)), 'munkres'];
const REPEATS = 10;

const { solvers = NAMES } = new Command('programs')
  .description(
    "Times the discrete and convex solvers beside dlib's, and assignment beside munkres, on synthetic problems.",
  )
  .addOption(
    new Option(
      '--solvers <names...>',
      'run only these; maros-meszaros runs only if named, and needs GOLDDIGGER_REFERENCE',
    ).choices([...NAMES, 'maros-meszaros']),
  )
  .parse()
  .opts<{ solvers?: string[] }>();

/** As in the peer, a run of over half a second is not repeated. */
function timed<T>(solve: () => T): { first: number; least: number; answer: T } {
  const times: number[] = [];
  for (;;) {
    const start = performance.now();
    const answer = solve();
    times.push(performance.now() - start);
    const least = Math.min(...times);
    if (times.length === REPEATS || least > 500) return { first: times[0], least, answer };
  }
}

function printRow(...cells: (string | number)[]): void {
  console.log(
    `| ${cells.map((cell) => (typeof cell === 'number' ? +cell.toPrecision(2) : cell)).join(' | ')} |`,
  );
}

function printHeader(peer: string): void {
  const cells = [
    'Solver',
    'Problem',
    'First call',
    'Ours',
    peer,
    `Ours over ${peer}`,
    'Our cost less theirs',
  ];
  printRow(...cells);
  printRow(...cells.map(() => '-'));
}

let skipsDlib = false;
function tryDlib(problem: Problem): ReturnType<typeof runDlib> | undefined {
  try {
    return skipsDlib ? undefined : runDlib(problem, REPEATS);
  } catch (error) {
    console.error(`Skipped dlib. ${(error as Error).message.split('\n')[0]}`);
    skipsDlib = true;
    return undefined;
  }
}

const contests = CONTESTS.filter((contest) => solvers.includes(contest.name));
if (contests.length > 0) printHeader('dlib');
for (const { name, make } of contests) {
  const problem = make(seededRandom(1), true);
  const [ours, theirs] = [timed(problem.ours), tryDlib(problem)];
  const row = [`\`${name}\``, problem.title, ours.first, ours.least];
  if (theirs) {
    const [cost, theirCost] = [problem.cost(ours.answer), problem.cost(theirs.answer)];
    const excess = ((cost - theirCost) / Math.abs(theirCost)).toExponential(0);
    row.push(1000 * theirs.seconds, ours.least / (1000 * theirs.seconds), excess);
  }
  printRow(...row);
}

if (solvers.includes('munkres')) {
  const { uniform } = seededRandom(1);
  const points = matrix(2000, 2, uniform);
  const kinds: Record<string, (i: number, j: number) => number> = {
    'real costs': uniform,
    'whole costs below 100': () => 1 + Math.floor(99 * uniform()),
    'distances in a plane': (i, j) =>
      Math.hypot(points[i][0] - points[1000 + j][0], points[i][1] - points[1000 + j][1]),
  };
  console.log();
  printHeader('munkres');
  for (const [kind, entry] of Object.entries(kinds)) {
    const costs = matrix(1000, 1000, entry);
    const [ours, theirs] = [timed(() => solveAssignment(costs)), timed(() => munkres(costs))];
    const excess = (ours.answer.y / sum(theirs.answer.map(([i, j]) => costs[i][j])) - 1).toExponential(0);
    printRow(
      '`solveAssignment`',
      `1000 × 1000, ${kind}`,
      ours.first,
      ours.least,
      theirs.least,
      ours.least / theirs.least,
      excess,
    );
  }
}

if (solvers.includes('maros-meszaros')) {
  const cells = ['Problem', 'Variables', 'Reason', 'First call', 'Ours', 'Error'];
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '-'));
  for (const { name, hessian, gradient, options, errorOf } of marosMeszaros()) {
    const { first, least, answer } = timed(() => solveQp(hessian, gradient, options));
    printRow(name, `${gradient.length}`, answer.reason, first, least, errorOf(answer.y).toExponential(0));
  }
}
console.log(
  `\nTimes are in milliseconds, the least of up to ${REPEATS} runs. The last column is a share of their cost.`,
);
