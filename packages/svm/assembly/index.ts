// The SIMD loops, as functions of addresses in a memory that the caller owns. `Single` is f32, `Double` is f64.
export { setOffsets } from './columns';
export { addRows, dotRows } from './dense';
export { packPanelSingle, packPanelDouble, packVectorsSingle, packVectorsDouble } from './packing';
export { addWorst, keepFree } from './selection';
export { coupling, loadSlots, storeSlots } from './slots';
export { smoSingle, smoDouble } from './smo';
export { matrixSingle, matrixDouble, matrixSparse, sumsSingle, sumsDouble, sumsSparse } from './sweeps';
export { markWithin, findViolators } from './violators';
export { newton } from './newton';
export { addListed, copyRow, gatherMatrix, gatherRows, unpackSparse, unpackVectors } from './rows';
export { exp2Double, power, tanh } from './transforms';
export {
  admit,
  beginDirect,
  choosePair,
  dismissSettled,
  endDirect,
  findWaiting,
  openDirect,
  openLazy,
  stepDirect,
} from './direct';
export { diagonal, openPanel, openStore } from './lazy-rows';
