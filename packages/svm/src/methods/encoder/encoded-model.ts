import { show } from '../../input/checks.js';
import type { DataRecord } from '../../input/records.js';
import { checkModel } from '../../models/check-model.js';
import type { AnyModel } from '../../models/class-model.js';
import type { KernelModel } from '../../models/kernel-model.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { jsonOf } from '../../models/stored-tables.js';
import { transformedMembers, type ClassMember } from '../../models/transformed-members.js';
import type { Encoder, EncoderJSON } from './encoder.js';

type OnRecords<Member, Name> = Member extends (row: never, ...rest: infer Rest) => infer Result
  ? Name extends `${string}Batch`
    ? (records: readonly DataRecord[], ...rest: Rest) => Result
    : (record: DataRecord) => Result
  : Member;

/** A model that takes records. Around a classifier, it has that one's classes, probabilities and decision values. */
export type EncodedModel<Inner extends AnyModel = KernelModel> = {
  /** The number of a record's keys that it reads. */
  readonly features: number;
  readonly encoder: Encoder;
  /** Takes encoded rows. */
  readonly model: Inner;
  toJSON(): EncodedModelJSON;
} & {
  readonly [Name in 'predict' | 'predictBatch' | (keyof Inner & ClassMember)]: OnRecords<Inner[Name], Name>;
};

export interface EncodedModelJSON extends Stored<'encoded-model'> {
  readonly encoder: EncoderJSON;
  readonly model: Stored;
}

/** Bundles a model with the encoder that made its training rows, to be used and stored as one. */
export function encodedModel<Inner extends AnyModel>(model: Inner, encoder: Encoder): EncodedModel<Inner> {
  checkModel(model);
  if (!Array.isArray(encoder?.names))
    throw new TypeError(`encoder must be one such as fitEncoder(records), but is ${show(encoder)}.`);
  if (encoder.names.length !== model.features)
    throw new RangeError(
      `The encoder gives ${encoder.names.length} columns, but the model takes ${model.features}.`,
    );
  return Object.freeze({
    encoder,
    model,
    features: encoder.columns.length,
    ...transformedMembers(model, encoder.transform, encoder.transformBatch),
    toJSON: (mode?: unknown) => ({
      ...stored('encoded-model'),
      encoder: encoder.toJSON(),
      model: jsonOf(model, mode),
    }),
  }) as unknown as EncodedModel<Inner>;
}
