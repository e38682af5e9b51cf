import type { AnyModel } from './class-model.js';

/** What a model may do with a row. Each has a twin for a batch. */
const VERBS = ['predict', 'probabilities', 'decisionValues'] as const;

export type ClassMember = 'classes' | `${'probabilities' | 'decisionValues'}${'' | 'Batch'}`;

/** A model's classes, and those of its methods that take rows, for inputs that `one` or `each` first turn into rows. */
export function transformedMembers(
  model: AnyModel,
  one: (input: never) => unknown,
  each: (inputs: never) => unknown,
): object {
  const methods = model as unknown as Record<string, (...parameters: unknown[]) => unknown>;
  const verbs = VERBS.filter((verb) => `${verb}Batch` in model).flatMap((verb) => [
    [verb, (input: never) => methods[verb](one(input))],
    [`${verb}Batch`, (inputs: never, options?: unknown) => methods[`${verb}Batch`](each(inputs), options)],
  ]);
  return { ...('classes' in model && { classes: model.classes }), ...Object.fromEntries(verbs) };
}
