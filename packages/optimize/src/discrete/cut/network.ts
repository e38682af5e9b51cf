import { incidence, type Edges } from '../edges.js';

// The maximum flow of Boykov and Kolmogorov (2004). One search tree grows from the source and one from the sink. Where
// they touch, flow is pushed; the nodes that this cuts off seek new parents, so neither tree is ever rebuilt.

const [ROOT, ORPHAN] = [-1, -2];

/** Arc 2k runs along edge k and arc 2k + 1 against it, so `arc ^ 1` is the way back and `ends[arc]` the start. */
export class Network {
  /** What more each arc can carry. */
  readonly room: Float64Array;
  /** 1 in the source's tree, -1 in the sink's, else 0. In the end, 1 marks the smallest source side of a least cut. */
  readonly side: Int8Array;
  private readonly ends: Int32Array;
  private readonly first: Int32Array;
  private readonly places: Int32Array;
  /** What more the source can send to each node or, if negative, the node to the sink. */
  private readonly supply: Float64Array;
  /** The arc from each node to its parent. */
  private readonly up: Int32Array;
  /** Each node's distance from its root, as of the push numbered in `checked`. */
  private readonly depth: Int32Array;
  private readonly checked: Int32Array;
  private readonly queued: Uint8Array;
  private readonly orphans: number[] = [];
  /** A ring of the nodes that may yet grow their tree, with `waiting` of them from `head` on. */
  private readonly active: Int32Array;
  private head = 0;
  private waiting = 0;
  private orphanCount = 0;
  private pushes = 0;

  /** Takes over `supply`. */
  constructor({ ends, weights }: Edges, supply: Float64Array, bothWays: boolean) {
    const n = supply.length;
    ({ first: this.first, places: this.places } = incidence(ends, n));
    [this.ends, this.supply, this.room] = [ends, supply, new Float64Array(ends.length)];
    for (let arc = 0; arc < ends.length; arc += bothWays ? 1 : 2) this.room[arc] = weights[arc >> 1];
    [this.side, this.queued, this.active] = [new Int8Array(n), new Uint8Array(n), new Int32Array(n)];
    [this.up, this.depth, this.checked] = [
      new Int32Array(n).fill(ROOT),
      new Int32Array(n),
      new Int32Array(n),
    ];
    for (let i = 0; i < n; i++) if ((this.side[i] = Math.sign(supply[i])) !== 0) this.activate(i);
  }

  /** Pushes all the flow that fits. Returns false if there is no end to it. */
  saturate(): boolean {
    while (this.waiting > 0) {
      const node = this.active[this.head];
      if (++this.head === this.active.length) this.head = 0;
      this.waiting--;
      if (!this.grow(node)) return false;
    }
    return true;
  }

  private activate(node: number): void {
    if (this.queued[node]) return;
    const place = this.head + this.waiting++;
    this.active[place < this.active.length ? place : place - this.active.length] = node;
    this.queued[node] = 1;
  }

  private grow(node: number): boolean {
    const { ends, first, places, room, side, up, depth, checked } = this;
    this.queued[node] = 0;
    const tree = side[node];
    const flip = tree > 0 ? 0 : 1;
    for (let k = first[node]; k < first[node + 1] && side[node] !== 0; k++) {
      const arc = places[k];
      const other = ends[arc ^ 1];
      while (room[arc ^ flip] > 0 && side[other] === -tree && side[node] !== 0) {
        if (!this.push(arc ^ flip)) return false;
        for (let next = 0; next < this.orphanCount; next++) this.adopt(this.orphans[next]);
        this.orphanCount = 0;
      }
      if (room[arc ^ flip] === 0 || side[node] === 0) continue;
      if (side[other] === 0) this.activate(other);
      else if (checked[other] > checked[node] || depth[other] <= depth[node]) continue;
      side[other] = tree;
      up[other] = arc ^ 1;
      depth[other] = depth[node] + 1;
      checked[other] = checked[node];
    }
    return true;
  }

  /** Fills the path from source to sink through `bridge`, and orphans the nodes below the arcs that are now full. */
  private push(bridge: number): boolean {
    const { ends, room, up, supply } = this;
    let amount = room[bridge];
    for (let end = 0; end < 2; end++) {
      let node = ends[bridge ^ end];
      for (; up[node] !== ROOT; node = ends[up[node] ^ 1])
        amount = Math.min(amount, room[up[node] ^ end ^ 1]);
      amount = Math.min(amount, Math.abs(supply[node]));
    }
    if (amount === Infinity) return false;
    room[bridge] -= amount;
    room[bridge ^ 1] += amount;
    for (let end = 0; end < 2; end++) {
      let node = ends[bridge ^ end];
      for (let arc = up[node]; arc !== ROOT; node = ends[arc ^ 1], arc = up[node]) {
        room[arc ^ end] += amount;
        if ((room[arc ^ end ^ 1] -= amount) === 0) this.orphan(node);
      }
      if ((supply[node] += end === 0 ? -amount : amount) === 0) this.orphan(node);
    }
    this.pushes++;
    return true;
  }

  private orphan(node: number): void {
    this.up[node] = ORPHAN;
    this.orphans[this.orphanCount++] = node;
  }

  /** Hangs an orphan on the neighbour nearest to a root. If there is none, it leaves its tree and orphans its children. */
  private adopt(node: number): void {
    const { ends, first, places, room, side, up } = this;
    const flip = side[node] > 0 ? 1 : 0;
    let least = Infinity;
    let best = ORPHAN;
    for (let k = first[node]; k < first[node + 1]; k++) {
      const arc = places[k];
      if (side[ends[arc ^ 1]] !== side[node] || room[arc ^ flip] === 0) continue;
      const depth = this.depthOf(ends[arc ^ 1]);
      if (depth < 0 || depth >= least) continue;
      least = depth;
      best = arc;
    }
    if (best !== ORPHAN) {
      up[node] = best;
      this.depth[node] = least + 1;
      this.checked[node] = this.pushes;
      return;
    }
    for (let k = first[node]; k < first[node + 1]; k++) {
      const arc = places[k];
      const other = ends[arc ^ 1];
      if (side[other] !== side[node]) continue;
      if (room[arc ^ flip] > 0) this.activate(other);
      if (up[other] === (arc ^ 1)) this.orphan(other);
    }
    side[node] = 0;
  }

  /** The distance to the root, or -1 if the way leads to an orphan. It is remembered all along the way. */
  private depthOf(start: number): number {
    const { ends, up, depth, checked, pushes } = this;
    let steps = 0;
    let top = start;
    for (; checked[top] !== pushes && up[top] >= 0; top = ends[up[top] ^ 1]) steps++;
    if (up[top] === ORPHAN) return -1;
    if (up[top] === ROOT) checked[top] = pushes;
    for (let node = start; node !== top; node = ends[up[node] ^ 1]) {
      depth[node] = depth[top] + steps--;
      checked[node] = pushes;
    }
    return depth[start];
  }
}
