import { scaled, type Vector } from '../../core/algebra/vector.js';
import { checkLimit, lengthOf } from '../../core/input/structure.js';
import { checkRow, readCosts, transposed } from '../costs.js';
import { readEnds } from '../edges.js';

/** Two nodes, and a matrix with a row for each state of the first and a column for each state of the second. */
export type Factor = readonly [number, number, readonly Vector[]];

/** @internal */
export interface Node {
  /** For each state: its own cost, plus the messages from the node's links. */
  beliefs: Float64Array;
  links: Link[];
  state: number;
}

/** @internal All the factors between two nodes, added up. */
export interface Link {
  first: Node;
  second: Node;
  table: Float64Array;
  /** What the link has moved from its table into each node's beliefs. */
  toFirst: Float64Array;
  toSecond: Float64Array;
}

/** @internal */
export function readGraph(
  costs: readonly Vector[],
  factors: readonly Factor[],
  sign: number,
): { nodes: Node[]; links: Link[] } {
  checkLimit('solveFactorGraph', lengthOf('costs', costs), 5e5, 'nodes');
  checkLimit('solveFactorGraph', lengthOf('factors', factors), 5e5, 'factors');
  const ends = new Int32Array(2 * factors.length);
  let entries = 0;
  for (let i = 0; i < costs.length; i++) entries += lengthOf(`costs[${i}]`, costs[i]);
  for (let k = 0; k < factors.length; k++) {
    readEnds('factors', k, factors[k], costs.length, ends);
    entries += costs[ends[2 * k]].length * costs[ends[2 * k + 1]].length;
  }
  checkLimit('solveFactorGraph', entries, 5e7, 'costs in all');

  const nodes = costs.map((row, i): Node => {
    if (row.length === 0) throw new RangeError(`costs[${i}] is empty.`);
    checkRow('costs', i, row, sign);
    return { beliefs: scaled(row, sign), links: [], state: -1 };
  });
  const links = new Map<number, Link>();
  factors.forEach(([i, j, matrix], k) => {
    if (i === j) throw new RangeError(`factors[${k}] joins node ${i} to itself. Add that to costs[${i}].`);
    const [first, second] = [nodes[i], nodes[j]];
    const [rows, columns] = [first.beliefs.length, second.beliefs.length];
    const table = readCosts(`factors[${k}][2]`, matrix, [rows, columns], sign);
    const key = Math.min(i, j) * nodes.length + Math.max(i, j);
    const known = links.get(key);
    if (known) {
      const aligned = known.first === first ? table : transposed(table, rows, columns);
      aligned.forEach((cost, at) => (known.table[at] += cost));
      return;
    }
    const link = {
      first,
      second,
      table,
      toFirst: new Float64Array(rows),
      toSecond: new Float64Array(columns),
    };
    links.set(key, link);
    first.links.push(link);
    second.links.push(link);
  });
  return { nodes, links: [...links.values()] };
}

/** @internal What is left in a link's table for `state` at `node`, and `otherState` at its other end. */
export function remainder(link: Link, node: Node, state: number, otherState: number): number {
  const s = link.first === node ? state : otherState;
  const t = link.first === node ? otherState : state;
  return link.table[s * link.toSecond.length + t] - link.toFirst[s] - link.toSecond[t];
}

/** @internal */
export function across(link: Link, node: Node): Node {
  return link.first === node ? link.second : link.first;
}
