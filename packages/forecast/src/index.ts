export { dataOrigin, defaultModelPath, defaultTuningPath, type DataOrigin } from './files/paths.js';
export { readTuning, tunedOnPeriod, writeTuning, type Tuning, type TuningFile } from './files/tuning-file.js';
export { meanAboveZero, type MeanTest } from './record/mean-test.js';
export { WARM_UP } from './samples/features.js';
export { defaultHorizon, MAX_HORIZON } from './samples/labels.js';
export { buildSamples, thinSamples, type SampleOptions, type Samples, type Span } from './samples/samples.js';
export { defaultSettings, labelScale, type SvrSettings } from './samples/settings.js';
