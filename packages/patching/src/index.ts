export { checkRollingFile, type CheckOptions, type CheckResult } from './check.js';
export { prepareImport, type ImportOptions, type PreparedImport } from './import/prepare-import.js';
export { mergeCandles, type MergeOptions, type MergeResult, type WriteSettings } from './merge.js';
export { patchCandles, type PatchOptions, type PatchResult } from './patch.js';
export { parseInstrument, rollingPath, type RollingFile } from './rolling-file.js';
export { parseWindow, type TimeWindow } from './window.js';
