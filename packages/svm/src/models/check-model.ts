import { show } from '../input/checks.js';
import type { Model } from './kernel-model.js';

export function checkModel<Checked extends Model>(model: Checked): Checked {
  if (typeof model?.predictBatch === 'function') return model;
  const found = model instanceof Promise ? 'a promise: await it first' : show(model);
  throw new TypeError(`model must be a trained model, but is ${found}.`);
}
