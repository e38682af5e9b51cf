export { checkRollingFile, type CheckOptions, type CheckResult } from './check.js';
export { finishDownload, type Download } from './download/resume-point.js';
export type { Pause } from './download/retry-parts.js';
export { prepareImport, type ImportOptions, type PreparedImport } from './import/prepare-import.js';
export { mergeCandles, type MergeOptions, type MergeResult, type WriteSettings } from './merge.js';
export type { PatchOptions, PatchResult } from './patch-options.js';
export { patchCandles } from './patch.js';
export { parseInstrument, rollingPath, type RollingFile } from './rolling-file.js';
export { parseWindow, type TimeWindow } from './window.js';
