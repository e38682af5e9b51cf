import { show } from '../input/checks.js';
import type { AnyModel } from './class-model.js';

export function checkModel<Checked extends AnyModel>(model: Checked): Checked {
  if (typeof model?.predictBatch === 'function') return model;
  if (typeof (model as { model?: unknown })?.model === 'function')
    throw new TypeError('model must be a trained model, but is an online learner: pass its model().');
  const found = model instanceof Promise ? 'a promise: await it first' : show(model);
  throw new TypeError(`model must be a trained model, but is ${found}.`);
}
