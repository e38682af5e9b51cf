export type { Vector } from './core/algebra/vector.js';
export { findMax, findMin, type FindMinOptions } from './local/descent/find-min.js';
export type { ConstrainedOptimum, ConstrainedOptions } from './local/constrained/find-constrained.js';
export type { LocalOptimum, Optimum, StopReason } from './core/result.js';
export { findMaxBobyqa, findMinBobyqa, type BobyqaOptions } from './local/bobyqa/find-min-bobyqa.js';
export {
  solveLeastSquares,
  type LeastSquaresFit,
  type LeastSquaresOptions,
} from './least-squares/solve-least-squares.js';
export {
  findMaxSingleVariable,
  findMinSingleVariable,
  type SingleVariableOptions,
} from './local/single-variable/find-min-single-variable.js';
export type { Bounds } from './core/input/box.js';
export { solveElasticNet, type ElasticNetOptions } from './least-squares/elastic-net.js';
export { solveIsotonic, type IsotonicOptions } from './least-squares/isotonic.js';
export { solveTrustRegion, type TrustRegionOptions } from './quadratic/solve-trust-region.js';
export {
  findMaxGlobal,
  findMinGlobal,
  type GlobalOptimum,
  type GlobalOptions,
  type SearchedFunction,
} from './global/find-global.js';
export { GlobalSearch, type GlobalSearchOptions } from './global/global-search.js';
export type { GlobalLimits, GlobalObjective, GlobalProgress, GlobalStopReason } from './global/run-trials.js';
export { seededRandom } from './global/random.js';
export type { Variables } from './global/variables.js';
export type { GlobalSearchState } from './global/state.js';
export type { DoneTrial, Evaluation, Goal, SearchSpace, Trial } from './global/trial.js';
export type { LinearConstraints, QpOptions } from './quadratic/program.js';
export {
  solveBoxQp,
  solveQp,
  solveSimplexQp,
  type Multipliers,
  type QpOptimum,
  type SimplexQpOptions,
} from './quadratic/solve-qp.js';
export type { QpAccuracy } from './quadratic/accuracy.js';
export type { Coupling } from './quadratic/blocks/block-matrix.js';
export { solveBlockQp, type BlockQpOptions } from './quadratic/blocks/solve-block-qp.js';
export { solveSmoQp, type SmoQpOptions } from './quadratic/pairs/solve-smo-qp.js';
export { solveMpc, type LinearSystem, type MpcOptions, type MpcPlan } from './convex/control/solve-mpc.js';
export { solveHullGap, type HullGap } from './convex/hull/hull-gap.js';
export {
  solveRegularizedRisk,
  type RegularizedRiskOptimum,
  type RegularizedRiskOptions,
  type Risk,
} from './convex/risk/solve-regularized-risk.js';
export { solveAssignment } from './discrete/assignment.js';
export { solveChain, type ChainOptions, type Transitions } from './discrete/chain.js';
export type { DiscreteOptimum, Sense } from './discrete/costs.js';
export { solveMinCut, type MinCut, type MinCutOptions } from './discrete/cut/min-cut.js';
export { solvePotts, solvePottsGrid, type GridPenalty, type PottsGridOptions } from './discrete/cut/potts.js';
export type { Edge } from './discrete/edges.js';
export type { Factor } from './discrete/factor-graph/graph.js';
export {
  solveFactorGraph,
  type FactorGraphOptimum,
  type FactorGraphOptions,
} from './discrete/factor-graph/solve-factor-graph.js';
export type { ParseRule } from './discrete/parse/grammar.js';
export { solveParse, type ParseOptions, type ParseTree } from './discrete/parse/solve-parse.js';
export type { Submatrix } from './discrete/submatrices/bands.js';
export { solveMaxSubmatrices, type SubmatrixOptions } from './discrete/submatrices/solve-max-submatrices.js';
