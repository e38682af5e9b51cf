// The loops of src/methods/linear/solver, whose problem.ts states the mathematics. They are a module of their own,
// which holds no constants, and so can work in a pool's memory beside the others.
export { listVisited, reactivate, shuffle, visit } from './coordinates';
export { addToGram, factorRow, listChanges, solveFactored } from './gram';
export { bindColumns, bindDescent, bindRows, setLoss } from './layout';
export { drift, follow, measure, slopeAt, smooth } from './losses';
export { carryBetas, carryVector, dualSum } from './momentum';
export { interleave, multiplyPlanes } from './planes';
export { add, addCurved, addSquares, dotEach, fetchRows, setNorms, setResiduals } from './rows';
export { addScaled, clear, copy, inner, precondition, squaredDistance, turn } from './vectors';
