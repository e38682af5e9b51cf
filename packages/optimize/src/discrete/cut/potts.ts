import { scaled, type Vector } from '../../core/algebra/vector.js';
import { checkOptionNames } from '../../core/input/options.js';
import { checkFlag, checkLimit, lengthOf } from '../../core/input/structure.js';
import { isCost, refuseCost, rowAt, shapeOf, signOf, type DiscreteOptimum, type Sense } from '../costs.js';
import { isWeight, MOST_NODES, readEdges, refuseWeight, type Edge, type Edges } from '../edges.js';
import { Network } from './network.js';

/** What two neighbouring cells pay for differing: one number for all, or a function of where they are. */
export type GridPenalty =
  number | ((row: number, column: number, nextRow: number, nextColumn: number) => number);

export interface PottsGridOptions extends Sense {
  /** Make the last row a neighbour of the first, and the last column too. */
  wrap?: boolean;
}

/**
 * Labels each node 0 or 1, at the least total. Label 1 costs `costs[i]`, and each edge `[i, j, penalty]` whose ends differ
 * costs its penalty. A cost of ±Infinity forces a label and adds nothing. With `maximize`, the costs are gains and the
 * penalties are subtracted. At most 5 million nodes and 10 million edges.
 */
export function solvePotts(costs: Vector, edges: readonly Edge[], options: Sense = {}): DiscreteOptimum {
  checkLimit('solvePotts', lengthOf('costs', costs), MOST_NODES, 'nodes');
  checkOptionNames(options, ['maximize']);
  const flat = new Float64Array(costs.length);
  copyLabelCosts('costs', costs, flat, 0);
  return label(flat, readEdges('solvePotts', edges, costs.length), signOf(options));
}

/** As `solvePotts`, for a matrix of cells that each neighbour the four beside them. At most 5 million cells. */
export function solvePottsGrid(
  costs: readonly Vector[],
  penalty: GridPenalty,
  options: PottsGridOptions = {},
): DiscreteOptimum<number[][]> {
  const [rows, columns] = shapeOf('costs', costs);
  checkLimit('solvePottsGrid', rows * columns, MOST_NODES, 'cells');
  checkOptionNames(options, ['wrap', 'maximize']);
  const { wrap = false } = options;
  checkFlag('wrap', wrap);
  if (typeof penalty !== 'function' && !isWeight(penalty)) refuseWeight('penalty', penalty);
  const flat = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++)
    copyLabelCosts(`costs[${i}]`, rowAt('costs', costs, i, columns), flat, i * columns);
  const { x, y } = label(flat, gridEdges(rows, columns, penalty, wrap), signOf(options));
  return {
    x: Math.abs(y) === Infinity ? [] : costs.map((_, i) => x.slice(i * columns, (i + 1) * columns)),
    y,
  };
}

function copyLabelCosts(name: string, row: Vector, into: Float64Array, start: number): void {
  for (let j = 0; j < row.length; j++) {
    const cost = row[j];
    if (cost !== -Infinity && !isCost(cost, 1)) refuseCost(`${name}[${j}]`, cost, 0);
    into[start + j] = cost;
  }
}

function gridEdges(rows: number, columns: number, penalty: GridPenalty, wrap: boolean): Edges {
  const [ends, weights] = [new Int32Array(4 * rows * columns), new Float64Array(2 * rows * columns)];
  let count = 0;
  const join = (i: number, j: number, nextI: number, nextJ: number): void => {
    const weight = typeof penalty === 'number' ? penalty : penalty(i, j, nextI, nextJ);
    if (!isWeight(weight)) refuseWeight(`penalty(${i}, ${j}, ${nextI}, ${nextJ})`, weight);
    ends[2 * count] = i * columns + j;
    ends[2 * count + 1] = nextI * columns + nextJ;
    weights[count++] = weight;
  };
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) {
      // With only two in a line, wrapping would join the same pair again.
      if (j + 1 < columns || (wrap && j > 1)) join(i, j, i, j + 1 < columns ? j + 1 : 0);
      if (i + 1 < rows || (wrap && i > 1)) join(i, j, i + 1 < rows ? i + 1 : 0, j);
    }
  return { ends: ends.subarray(0, 2 * count), weights: weights.subarray(0, count) };
}

/** A labelling is a cut, with the ones on the source's side (Greig, Porteous and Seheult, 1989). */
function label(costs: Float64Array, edges: Edges, sign: number): DiscreteOptimum {
  const network = new Network(edges, scaled(costs, -sign), true);
  if (!network.saturate()) return { x: [], y: sign * Infinity };
  const { ends, weights } = edges;
  const x = new Array<number>(costs.length);
  let y = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] = network.side[i] > 0 ? 1 : 0;
    if (x[i] === 1 && Number.isFinite(costs[i])) y += costs[i];
  }
  for (let k = 0; k < weights.length; k++) if (x[ends[2 * k]] !== x[ends[2 * k + 1]]) y += sign * weights[k];
  return { x, y };
}
