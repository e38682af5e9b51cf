import { show } from '../input/checks.js';
import { refuseMisspelt } from '../input/misspelt.js';
import { kernelFromJSON } from '../kernels/kernel-from-json.js';
import type { Kernel } from '../kernels/kernels.js';
import { clusterModelFromJSON, type ClusterModelJSON } from '../methods/clustering/cluster-model.js';
import { encodedModel, type EncodedModelJSON } from '../methods/encoder/encoded-model.js';
import { encoderFromJSON } from '../methods/encoder/encoder.js';
import { linearClassifierFromJSON, type LinearClassifierJSON } from '../methods/linear/linear-classifier.js';
import { linearModelFromJSON, type LinearModelJSON } from '../methods/linear/linear-model.js';
import { classifierParts, type ClassifierJSON } from '../methods/multiclass/classifier-json.js';
import { classifier } from '../methods/multiclass/classifier.js';
import { normalizedModel, type NormalizedModelJSON } from '../methods/normalizer/normalized-model.js';
import { normalizerFromJSON } from '../methods/normalizer/normalizer.js';
import { centroidModelFromJSON, type CentroidModelJSON } from '../methods/online/centroid-model.js';
import { mlpFromJSON, type MlpJSON } from '../methods/perceptron/mlp-model.js';
import {
  decisionsOf,
  withCalibration,
  type CalibratedModelJSON,
} from '../methods/probability/calibrated-model.js';
import { calibrationFromJSON } from '../methods/probability/platt.js';
import type { AnyModel } from '../models/class-model.js';
import {
  ExpansionModel,
  partsFromJSON,
  type KernelModel,
  type KernelModelJSON,
  type Model,
} from '../models/kernel-model.js';
import { solvedModelFromJSON, type SvmModelJSON } from '../models/solved-model.js';
import { storedType } from '../models/stored-format.js';

/**
 * Restores a model from the result of its `toJSON`; it predicts identically. A model with a custom kernel needs
 * that kernel again. Name the kind of model you stored, as in `modelFromJSON<SvmModel>(json)`, to get its type.
 */
export function modelFromJSON<Restored extends AnyModel = KernelModel>(
  json: unknown,
  options: { kernel?: Kernel } = {},
): Restored {
  refuseMisspelt(options, ['kernel']);
  return restore(json, options.kernel) as Restored;
}

function restore(json: unknown, custom: Kernel | undefined): AnyModel {
  const type = storedType(json);
  const kernel = (): Kernel => kernelFromJSON((json as KernelModelJSON).kernel, custom);
  switch (type) {
    case 'kernel-model':
      return Object.freeze(new ExpansionModel(partsFromJSON(json as KernelModelJSON, kernel())));
    case 'svm':
      return solvedModelFromJSON(json as SvmModelJSON, kernel());
    case 'classifier':
      return classifier(...classifierParts(json as ClassifierJSON, kernel()));
    case 'centroid':
      return centroidModelFromJSON(json as CentroidModelJSON, kernel());
    case 'clusters':
      return clusterModelFromJSON(json as ClusterModelJSON, kernel());
    case 'linear-model':
      return linearModelFromJSON(json as LinearModelJSON);
    case 'linear-classifier':
      return linearClassifierFromJSON(json as LinearClassifierJSON);
    case 'mlp':
      return mlpFromJSON(json as MlpJSON);
    case 'calibrated-model': {
      const { model, calibration } = json as CalibratedModelJSON;
      const isWrapped = storedType(model) === 'decision-values';
      const inner = restore(isWrapped ? (model as CalibratedModelJSON).model : model, custom);
      const decider = isWrapped ? decisionsOf(inner) : (inner as Model);
      return withCalibration(inner, decider, calibrationFromJSON(calibration));
    }
    case 'normalized-model': {
      const { model, normalizer } = json as NormalizedModelJSON;
      return normalizedModel(restore(model, custom), normalizerFromJSON(normalizer));
    }
    case 'encoded-model': {
      const { model, encoder } = json as EncodedModelJSON;
      return encodedModel(restore(model, custom), encoderFromJSON(encoder));
    }
    default:
      throw new TypeError(`This JSON holds a ${show(type)}, which is not a model that this release knows.`);
  }
}
