import { show } from '../../input/checks.js';
import { checkModel } from '../../models/check-model.js';
import type { AnyModel } from '../../models/class-model.js';
import type { KernelModel } from '../../models/kernel-model.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { jsonOf } from '../../models/stored-tables.js';
import { transformedMembers, type ClassMember } from '../../models/transformed-members.js';
import { rowNormalizer } from './normalize-rows.js';
import type { Normalizer, NormalizerJSON } from './normalizer.js';

interface Bundle<Inner extends AnyModel> {
  /** The number of columns in a raw row. */
  readonly features: number;
  readonly normalizer: Normalizer;
  /** Takes normalized rows. */
  readonly model: Inner;
  predict: Inner['predict'];
  predictBatch: Inner['predictBatch'];
  toJSON(): NormalizedModelJSON;
}

/** A model that takes raw rows. Around a classifier, it has that one's classes, probabilities and decision values. */
export type NormalizedModel<Inner extends AnyModel = KernelModel> = Bundle<Inner> &
  (Inner extends { classes: unknown } ? Pick<Inner, keyof Inner & ClassMember> : unknown);

export interface NormalizedModelJSON extends Stored<'normalized-model'> {
  readonly normalizer: NormalizerJSON;
  readonly model: Stored;
}

/** Bundles a model with the normalizer that its training rows went through, to be used and stored as one. */
export function normalizedModel<Inner extends AnyModel>(
  model: Inner,
  normalizer: Normalizer,
): NormalizedModel<Inner> {
  checkModel(model);
  if (typeof normalizer?.transformBatch !== 'function')
    throw new TypeError(`normalizer must be one such as fitNormalizer(rows), but is ${show(normalizer)}.`);
  const outputs = (normalizer.components ?? normalizer.means).length;
  if (outputs !== model.features)
    throw new RangeError(`The normalizer gives ${outputs} columns, but the model takes ${model.features}.`);

  const { one, each } = rowNormalizer(normalizer);
  return Object.freeze({
    normalizer,
    model,
    features: normalizer.means.length,
    ...transformedMembers(model, one, each),
    toJSON: (mode?: unknown) => ({
      ...stored('normalized-model'),
      normalizer: normalizer.toJSON(),
      model: jsonOf(model, mode),
    }),
  }) as unknown as NormalizedModel<Inner>;
}
