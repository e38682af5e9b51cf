/** This much is used without a second thought. */
export const FREE_BYTES = 2 ** 22;

/** The first write to a value's 8 bytes of memory costs about this many multiplications, in page faults. */
export const TOUCH_WORK = 250;
/** Reading them again from main memory costs about this many. */
const FETCH_WORK = 25;

/** Many rows are needed only once, so a first use pays for at most this share of one. */
const FIRST_SHARE = 0.25;

// What `#slotOf` holds for a sample that has no slot.
const NEVER_HELD = -1;
const EVICTED = -2;

/**
 * Decides which kernel rows stay in memory. Fresh memory costs more than most rows do, so it is taken only as fast as
 * computing pays for it: a row earns up to half its saving the first time, and all of it whenever it is missed again.
 */
export class RowSlots {
  readonly #address: number;
  readonly #bytes: number;
  /** What keeping a value saves each time it is needed. */
  readonly #saving: number;
  /** The bytes that have been paid for. */
  #paidBytes = FREE_BYTES;
  #rowBytes = 0;
  #slotOf = new Int32Array(0);
  #owners: number[] = [];
  /** The last request for each slot. */
  #requests: number[] = [];
  #request = 0;
  #held = 0;
  #hand = 0;

  constructor(address: number, bytes: number, work: number) {
    this.#address = address;
    this.#bytes = bytes;
    this.#saving = Math.max(0, work - FETCH_WORK);
  }

  /** The most samples in a request. */
  get capacity(): number {
    return Math.floor(this.#bytes / this.#rowBytes);
  }

  /** Forgets every row. */
  reset(samples: number, rowBytes: number): void {
    this.#rowBytes = rowBytes;
    if (this.#slotOf.length < samples) this.#slotOf = new Int32Array(samples);
    this.#slotOf.fill(NEVER_HELD, 0, samples);
    this.#owners = [];
    this.#requests = [];
    this.#hand = 0;
  }

  addressOf(sample: number): number {
    return this.#address + this.#slotOf[sample] * this.#rowBytes;
  }

  list(addresses: Int32Array, samples: Int32Array): void {
    for (let at = 0; at < samples.length; at++) addresses[at] = this.addressOf(samples[at]);
  }

  /** Gives every sample a slot, and returns those whose slots are yet to be filled. */
  request(samples: Int32Array): number[] {
    const slotOf = this.#slotOf;
    const missing: number[] = [];
    this.#request++;
    this.#held = 0;
    for (let at = 0; at < samples.length; at++) if (slotOf[samples[at]] >= 0) this.#hold(slotOf[samples[at]]);
    for (let at = 0; at < samples.length; at++) {
      const sample = samples[at];
      if (slotOf[sample] >= 0) continue;
      const share = this.#saving / TOUCH_WORK;
      this.#paidBytes +=
        this.#rowBytes * (slotOf[sample] === EVICTED ? share : Math.min(share / 2, FIRST_SHARE));
      const slot = this.#freeSlot();
      this.#owners[(slotOf[sample] = slot)] = sample;
      this.#hold(slot);
      missing.push(sample);
    }
    return missing;
  }

  #hold(slot: number): void {
    if (this.#requests[slot] !== this.#request) this.#held++;
    this.#requests[slot] = this.#request;
  }

  /** A new slot, or else the next in turn that this request does not hold. */
  #freeSlot(): number {
    const used = this.#owners.length;
    if (this.#held === used || (used + 1) * this.#rowBytes <= Math.min(this.#paidBytes, this.#bytes)) {
      this.#requests.push(0);
      return used;
    }
    do this.#hand = (this.#hand + 1) % used;
    while (this.#requests[this.#hand] === this.#request);
    this.#slotOf[this.#owners[this.#hand]] = EVICTED;
    return this.#hand;
  }
}
