export type { ClassWeights } from './classification/class-costs.js';
export { trainNuSvc, type NuSvcOptions } from './classification/train-nu-svc.js';
export { trainSvc, type SvcOptions } from './classification/train-svc.js';
export type { ClusterModel, ClusterModelJSON } from './clustering/cluster-model.js';
export { trainKernelKMeans, type KernelKMeansOptions } from './clustering/train-kernel-k-means.js';
export type { Row, Rows } from './input/table.js';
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
export { modelFromJSON } from './models/model-from-json.js';
export type { SvmModel, SvmModelJSON } from './models/solved-model.js';
export type { ClassifierJSON } from './multiclass/classifier-json.js';
export type { Classifier, ClassPair } from './multiclass/classifier.js';
export { trainClassifier, type ClassifierOptions } from './multiclass/train-classifier.js';
export { fitPcaNormalizer, type PcaOptions } from './normalizer/fit-pca.js';
export { normalizedModel } from './normalizer/normalized-model.js';
export type { NormalizedModel, NormalizedModelJSON } from './normalizer/normalized-model.js';
export { fitNormalizer, normalizer, normalizerFromJSON } from './normalizer/normalizer.js';
export type { Normalizer, NormalizerJSON } from './normalizer/normalizer.js';
export type { CentroidModel, CentroidModelJSON } from './online/centroid-model.js';
export { OnlineCentroid, trainCentroid, type CentroidOptions } from './online/centroid.js';
export type { FadingOptions, OnlineOptions } from './online/dictionary.js';
export { IndependentSubset } from './online/independent-subset.js';
export { OnlineKrls, trainKrls, type KrlsOptions } from './online/krls.js';
export { OnlinePegasos, trainPegasos } from './online/pegasos.js';
export type { OnlinePegasosOptions, PegasosOptions } from './online/pegasos.js';
export { calibratedModel } from './probability/calibrated-model.js';
export type { CalibratedModel, CalibratedModelJSON } from './probability/calibrated-model.js';
export type { Calibration } from './probability/platt.js';
export { rankFeatures, type RankedFeature, type RankFeaturesOptions } from './ranking/rank-features.js';
export { trainRbfNetwork, type RbfNetworkOptions } from './rbf-network/train-rbf-network.js';
export { reduceModel, type ReduceOptions } from './reduction/reduce-model.js';
export { trainRvm, trainRvmClassifier, type RvmOptions } from './rvm/train-rvm.js';
export type { Fit, SolverProgress } from './solver/problem.js';
export type { SolverOptions } from './solver/solve.js';
export { trainSvr, type SvrOptions } from './svr/train-svr.js';
export { classificationScores, type ClassificationScores } from './validation/classification-scores.js';
export { crossValidateClassifier } from './validation/cross-validate-classifier.js';
export type { CrossValidation, CrossValidationOptions } from './validation/cross-validate-classifier.js';
export type { Fold } from './validation/fold.js';
export { forwardFolds, type ForwardFoldOptions } from './validation/forward-folds.js';
export type { FitControls } from './validation/in-parallel.js';
export { kFolds, type KFoldOptions } from './validation/k-folds.js';
export { regressionScores, type RegressionScores } from './validation/regression-scores.js';
export { stratifiedFolds, type StratifiedFoldOptions } from './validation/stratified-folds.js';
