let tables: Int32Array | undefined;

/** Table k holds the remainder of each byte followed by k zero bytes, so that one step can take eight bytes. */
function remainders(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let at = 0; at < table.length; at++) {
    let remainder = at < 256 ? at : table[at - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    table[at] = remainder;
  }
  return table;
}

/** The CRC-32 of zip and PNG, over the first `length` bytes. */
export function crc32(view: DataView, length: number): number {
  const table = (tables ??= remainders());
  let crc = -1;
  let at = 0;
  for (; at + 8 <= length; at += 8) {
    const low = view.getInt32(at, true) ^ crc;
    const high = view.getInt32(at + 4, true);
    crc =
      table[0x700 + (low & 255)] ^
      table[0x600 + ((low >>> 8) & 255)] ^
      table[0x500 + ((low >>> 16) & 255)] ^
      table[0x400 + (low >>> 24)] ^
      table[0x300 + (high & 255)] ^
      table[0x200 + ((high >>> 8) & 255)] ^
      table[0x100 + ((high >>> 16) & 255)] ^
      table[high >>> 24];
  }
  for (; at < length; at++) crc = (crc >>> 8) ^ table[(crc ^ view.getUint8(at)) & 255];
  return ~crc >>> 0;
}
