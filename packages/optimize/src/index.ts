export type { Vector } from './algebra/vector.js';
export { findMax, findMin, type FindMinOptions } from './descent/find-min.js';
export type { LocalOptimum, Optimum, StopReason } from './result.js';
