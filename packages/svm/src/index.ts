export type { ClassWeights } from './methods/classification/class-costs.js';
export { trainNuSvc, type NuSvcOptions } from './methods/classification/train-nu-svc.js';
export { trainSvc, type SvcOptions } from './methods/classification/train-svc.js';
export type { ClusterModel, ClusterModelJSON } from './methods/clustering/cluster-model.js';
export { trainKernelKMeans, type KernelKMeansOptions } from './methods/clustering/train-kernel-k-means.js';
export type { Row, Rows } from './input/table.js';
export { denseRows, type AnyRow, type AnyRows, type SparseRow } from './input/sparse-rows.js';
export { parseLibsvmData, type LibsvmData, type LibsvmDataOptions } from './formats/parse-libsvm-data.js';
export type { KernelJSON } from './kernels/kernel-to-json.js';
export { linear, polynomial, rbf, sigmoid } from './kernels/kernels.js';
export type {
  BuiltInKernel,
  CustomKernel,
  Kernel,
  LinearKernel,
  MlKernel,
  OffsetKernel,
  PolynomialKernel,
  RbfKernel,
  SigmoidKernel,
} from './kernels/kernels.js';
export { offsetKernel } from './kernels/offset-kernel.js';
export { kernelModel } from './models/kernel-model.js';
export type { KernelModel, KernelModelJSON, KernelModelParts, Model } from './models/kernel-model.js';
export { modelFromBytes } from './formats/bytes/model-from-bytes.js';
export { modelToBytes } from './formats/bytes/model-to-bytes.js';
export { modelFromJSON } from './formats/model-from-json.js';
export type { SvmModel, SvmModelJSON } from './models/solved-model.js';
export type { ClassifierJSON } from './methods/multiclass/classifier-json.js';
export type { Classifier, ClassPair } from './methods/multiclass/classifier.js';
export { trainClassifier, type ClassifierOptions } from './methods/multiclass/train-classifier.js';
export { fitPcaNormalizer, type PcaOptions } from './methods/normalizer/fit-pca.js';
export { normalizedModel } from './methods/normalizer/normalized-model.js';
export type { NormalizedModel, NormalizedModelJSON } from './methods/normalizer/normalized-model.js';
export { fitNormalizer, normalizer, normalizerFromJSON } from './methods/normalizer/normalizer.js';
export type { Normalizer, NormalizerJSON } from './methods/normalizer/normalizer.js';
export type { CentroidModel, CentroidModelJSON } from './methods/online/centroid-model.js';
export { OnlineCentroid, trainCentroid, type CentroidOptions } from './methods/online/centroid.js';
export type { FadingOptions, OnlineOptions } from './methods/online/dictionary.js';
export { IndependentSubset } from './methods/online/independent-subset.js';
export { OnlineKrls, trainKrls, type KrlsOptions } from './methods/online/krls.js';
export { OnlinePegasos, trainPegasos } from './methods/online/pegasos.js';
export type { OnlinePegasosOptions, PegasosOptions } from './methods/online/pegasos.js';
export { calibratedModel } from './methods/probability/calibrated-model.js';
export type {
  CalibratedClassifier,
  CalibratedModel,
  CalibratedModelJSON,
} from './methods/probability/calibrated-model.js';
export type { Calibration } from './methods/probability/platt.js';
export {
  rankFeatures,
  type RankedFeature,
  type RankFeaturesOptions,
} from './methods/ranking/rank-features.js';
export { trainRbfNetwork, type RbfNetworkOptions } from './methods/compact/rbf-network/train-rbf-network.js';
export { reduceModel, type ReduceOptions } from './methods/compact/reduction/reduce-model.js';
export { trainRvm, trainRvmClassifier, type RvmOptions } from './methods/compact/rvm/train-rvm.js';
export type { Fit, SolverProgress } from './solver/problem.js';
export type { SolverOptions } from './solver/solve.js';
export { trainSvr, type SvrOptions } from './methods/regression/train-svr.js';
export { classificationScores, type ClassificationScores } from './validation/classification-scores.js';
export { crossValidateClassifier } from './validation/cross-validate-classifier.js';
export type { CrossValidation, CrossValidationOptions } from './validation/cross-validate-classifier.js';
export type { Fold } from './sampling/fold.js';
export { forwardFolds, type ForwardFoldOptions } from './sampling/forward-folds.js';
export type { FitControls } from './runtime/in-parallel.js';
export { kFolds, type KFoldOptions } from './sampling/k-folds.js';
export { regressionScores, type RegressionScores } from './validation/regression-scores.js';
export { stratifiedFolds, type StratifiedFoldOptions } from './sampling/stratified-folds.js';
export type { ClassOf, Label, LabelBatch } from './input/labels.js';
export type { AnyModel, ClassModel } from './models/class-model.js';
export type { LinearClassifier, LinearClassifierJSON } from './methods/linear/linear-classifier.js';
export type { LinearModel, LinearModelJSON } from './methods/linear/linear-model.js';
export { trainLinearClassifier } from './methods/linear/train-linear-classifier.js';
export type { LinearClassifierOptions } from './methods/linear/train-linear-classifier.js';
export { trainLinearSvr, type LinearSvrOptions } from './methods/linear/train-linear-svr.js';
export type { MlpClassifier, MlpJSON, MlpModel } from './methods/perceptron/mlp-model.js';
export { trainMlp, type MlpOptions } from './methods/perceptron/train-mlp.js';
export type { Instructions } from './runtime/addon.js';
export { nativeInstructions, type Backend } from './runtime/backend.js';
export type { DenseRows, RowMatrix } from './input/table.js';
export { precomputed } from './kernels/precomputed.js';
export type { MachineName } from './models/machine.js';
export { trainOneClass, type OneClassOptions } from './methods/novelty/train-one-class.js';
export { trainNuSvr, type NuSvrOptions } from './methods/regression/train-nu-svr.js';
export { crossValidateRegressor } from './validation/cross-validate-regressor.js';
export type {
  RegressionValidation,
  RegressionValidationOptions,
} from './validation/cross-validate-regressor.js';
export { tuneClassifier } from './validation/tuning/tune-classifier.js';
export type { ClassifierTrial, ClassifierTuningOptions } from './validation/tuning/tune-classifier.js';
export { tuneSvr, type SvrTrial, type SvrTuningOptions } from './validation/tuning/tune-svr.js';
export type { Tuned } from './validation/tuning/tuning.js';
export { modelFromLibsvm } from './formats/libsvm/model-from-libsvm.js';
export { modelToLibsvm } from './formats/libsvm/model-to-libsvm.js';
export type { DataRecord } from './input/records.js';
export type { ColumnTypes } from './methods/encoder/column-types.js';
export { encodedModel, type EncodedModel, type EncodedModelJSON } from './methods/encoder/encoded-model.js';
export { encoderFromJSON, type Encoder, type EncoderJSON } from './methods/encoder/encoder.js';
export { fitEncoder, type EncoderOptions } from './methods/encoder/fit-encoder.js';
export { balancedAccuracy, f1Score, precisionScore, recallScore } from './validation/label-metrics.js';
export type { LabelMetricOptions } from './validation/label-metrics.js';
export { logLoss, rocAuc, type ProbabilityMetricOptions } from './validation/probability-metrics.js';
export type { TunedOnRecords } from './validation/tuning/tuning.js';
