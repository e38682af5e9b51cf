// The loops of src/methods/linear/solver, whose problem.ts states the mathematics. They are a module of their own,
// which holds no constants, and so can work in a pool's memory beside the others.
export { reactivate, shuffle, visit } from './coordinates';
export { addToGram, factorRow, listChanges, solveFactored } from './gram';
export { bindColumns, bindRows, setLoss } from './layout';
export { drift, follow, measure, slopeAt, smooth } from './losses';
export { addCurved, addSquares, dotEach, spreadDense, spreadSparse } from './rows';
export { addScaled, inner, precondition, turn } from './vectors';
