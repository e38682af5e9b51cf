import { allIndices, rowOf, type Table } from '../../input/table.js';
import type { Steps } from '../../runtime/steps.js';
import { shuffle, type Random } from '../../sampling/random.js';
import { Network, softmax, type Layer } from './network.js';

/** Multiplications between two chances to pause. */
const STEP_WORK = 2e5;

export interface TrainingTask {
  readonly table: Table;
  /** For a single output, its target. For several, the place of the right one. */
  readonly targets: Float64Array;
  /** The units of each layer, the last included. */
  readonly sizes: readonly number[];
  readonly epochs: number;
  readonly learningRate: number;
  readonly momentum: number;
  readonly weightDecay: number;
}

/** Weights that give every layer's sums a like spread (Glorot and Bengio, 2010), and biases that set the units apart. */
function randomLayer(inputs: number, units: number, random: Random): Layer {
  const reach = Math.sqrt(6 / (inputs + units));
  const weights = new Float64Array(units * (inputs + 1)).map(
    (_, at) => (at % (inputs + 1) === inputs ? 1 : reach) * (2 * random() - 1),
  );
  return { inputs, units, weights };
}

/**
 * Backpropagation with momentum (Rumelhart, Hinton and Williams, 1986), a row at a time, on the squared error of a
 * single output or the cross-entropy of several. The rate falls evenly to 0, so the last rows leave no jitter.
 */
export function* backpropagate(task: TrainingTask, random: Random): Steps<Layer[]> {
  const { table, targets, sizes, epochs } = task;
  const layers = sizes.map((units, depth) => randomLayer(sizes[depth - 1] ?? table.features, units, random));
  const network = new Network(layers);
  const velocities = layers.map(({ weights }) => new Float64Array(weights.length));
  const errors = network.signals.map(({ length }) => new Float64Array(length));
  const stride = Math.ceil(STEP_WORK / layers.reduce((sum, { weights }) => sum + weights.length, 50));
  const order = allIndices(table.count);

  function learn(row: number, rate: number): void {
    const outputs = network.run(rowOf(table, row));
    const last = errors[layers.length];
    last.set(outputs.length > 1 ? softmax(outputs) : outputs);
    if (outputs.length > 1) last[targets[row]] -= 1;
    else last[0] -= targets[row];
    for (let depth = layers.length - 1; depth >= 0; depth--) {
      if (depth > 0) passBack(layers[depth], network.signals[depth], errors[depth + 1], errors[depth]);
      descend(layers[depth], velocities[depth], network.signals[depth], errors[depth + 1], rate, task);
    }
  }

  for (let epoch = 0; epoch < epochs; epoch++) {
    shuffle(random, order);
    for (let from = 0; from < table.count; from += stride, yield) {
      for (let at = from; at < Math.min(from + stride, table.count); at++)
        learn(order[at], task.learningRate * (1 - (epoch + at / table.count) / epochs));
    }
    // Standardized data needs no weight near this, and NaN fails the test too.
    if (!layers.every(({ weights }) => weights.every((weight) => Math.abs(weight) < 1e6)))
      throw new RangeError(`Training diverged in epoch ${epoch + 1}: lower learningRate or momentum.`);
  }
  return layers;
}

/** From the slope of the loss in a layer's sums, that in the sums of the layer before. */
function passBack(
  { inputs, units, weights }: Layer,
  signal: Float64Array,
  error: Float64Array,
  out: Float64Array,
): void {
  for (let k = 0; k < inputs; k++) {
    let sum = 0;
    for (let unit = 0; unit < units; unit++) sum += error[unit] * weights[unit * (inputs + 1) + k];
    out[k] = sum * (1 - signal[k] * signal[k]);
  }
}

function descend(
  { inputs, units, weights }: Layer,
  velocity: Float64Array,
  signal: Float64Array,
  error: Float64Array,
  rate: number,
  { momentum, weightDecay }: TrainingTask,
): void {
  const decay = rate * weightDecay;
  for (let unit = 0, at = 0; unit < units; unit++) {
    const push = rate * error[unit];
    for (let k = 0; k < inputs; k++, at++)
      weights[at] += velocity[at] = momentum * velocity[at] - push * signal[k] - decay * weights[at];
    weights[at] += velocity[at] = momentum * velocity[at] - push;
    at++;
  }
}
