export type { Vector } from './algebra/vector.js';
export { findMax, findMin, type FindMinOptions } from './descent/find-min.js';
export type { LocalOptimum, Optimum, StopReason } from './result.js';
export { findMaxBobyqa, findMinBobyqa, type BobyqaOptions } from './bobyqa/find-min-bobyqa.js';
export { solveLeastSquares, type LeastSquaresOptions } from './least-squares/solve-least-squares.js';
export {
  findMaxSingleVariable,
  findMinSingleVariable,
  type SingleVariableOptions,
} from './single-variable/find-min-single-variable.js';
export type { Bounds } from './input/box.js';
export { solveBoxQp, solveSimplexQp, type SimplexQpOptions } from './quadratic/solve-qp.js';
export { solveElasticNet, type ElasticNetOptions } from './regression/elastic-net.js';
export { solveIsotonic, type IsotonicOptions } from './regression/isotonic.js';
export { solveTrustRegion, type TrustRegionOptions } from './trust-region/solve-trust-region.js';
