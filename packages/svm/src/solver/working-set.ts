import type { DualState, Group } from './dual-state.js';

const BINS = 1024;

/**
 * Chooses the samples of one group for the next subproblem: some of the last set, and the worst violators from
 * both sides. Keeping some stops the solver from zigzagging between two sets (Wen et al., 2018).
 */
export class WorkingSet {
  /** How many samples violated the optimality conditions when the set was last chosen. */
  violators = 0;
  /** Oldest first. */
  #members: number[] = [];
  readonly #isMember: Uint8Array;
  readonly #state: DualState;
  readonly #size: number;
  readonly #histogram = new Int32Array(BINS);

  constructor(state: DualState, size: number) {
    this.#state = state;
    this.#size = size;
    this.#isMember = new Uint8Array(state.beta.length);
  }

  choose(group: Group): readonly number[] {
    const { beta, costOffset, gainOffset, error } = this.#state;
    const T = (globalThis as any).TUNE ?? {};
    if (group.samples.length <= this.#size) {
      this.violators = group.samples.length / 2;
      for (const sample of this.#members) this.#isMember[sample] = 0;
      this.#members = [];
      return [...group.samples];
    }
    // A coefficient at 0 or at a bound has usually settled; it comes back if it violates again.
    const isFree = (sample: number): boolean =>
      beta[sample] !== 0 && costOffset[sample] === gainOffset[sample];
    const previous = this.#members.filter((sample) => error[sample] < Infinity);
    const kept = (T.keepAll ? previous : previous.filter(isFree)).slice(
      -Math.floor(this.#size * (T.keep ?? 0.5)),
    );
    for (const sample of this.#members) this.#isMember[sample] = 0;
    for (const sample of kept) this.#isMember[sample] = 1;
    this.#members = kept;

    this.violators = 0;
    if (group.greatestGain > group.leastCost) {
      this.#addWorst(group, costOffset, 1, Math.floor((this.#size - kept.length) / 2));
      this.#addWorst(group, gainOffset, -1, this.#size - kept.length);
    }
    return this.#members;
  }

  /** Adds the `wanted` lowest costs (sign 1) or highest gains (sign -1). A histogram finds them without sorting. */
  #addWorst(
    { samples, leastCost, greatestGain }: Group,
    offset: Float64Array,
    sign: number,
    wanted: number,
  ): void {
    const { gradient } = this.#state;
    const isMember = this.#isMember;
    const histogram = this.#histogram.fill(0);
    const worst = sign > 0 ? leastCost : greatestGain;
    const toBin = (sign * BINS) / (greatestGain - leastCost);
    for (let p = 0; p < samples.length; p++) {
      const sample = samples[p];
      const bin = (gradient[sample] + offset[sample] - worst) * toBin;
      if (bin < BINS && !isMember[sample]) histogram[bin | 0]++;
    }

    let lastBin = 0;
    let fromLastBin = wanted;
    for (; lastBin < BINS - 1 && histogram[lastBin] < fromLastBin; lastBin++)
      fromLastBin -= histogram[lastBin];
    for (let bin = 0; bin < BINS; bin++) this.violators += histogram[bin] / 2;

    for (let p = 0; p < samples.length; p++) {
      const sample = samples[p];
      const bin = (gradient[sample] + offset[sample] - worst) * toBin;
      if (bin < lastBin + 1 && !isMember[sample] && (bin < lastBin || fromLastBin-- > 0)) {
        isMember[sample] = 1;
        this.#members.push(sample);
      }
    }
  }
}
