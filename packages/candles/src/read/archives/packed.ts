/** The one file inside a compressed one. */
export interface Packed {
  /** Its own name, where the archive keeps one. */
  name?: string;
  /** Its size unpacked, where the archive tells it. Only unpacking proves it. */
  claimedSize?: number;
  note?: string;
  bytes(): AsyncIterable<Buffer>;
}
