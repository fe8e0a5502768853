/**
 * Moves each vertex that has the very place of an earlier one to the next 32-bit float. Formats such as STL know a
 * vertex only by its place, and rounding can bring two together, most of all far from the origin.
 */
export function keepApart(positions: Float32Array): void {
  const bits = new Int32Array(positions.buffer);
  const shift = Math.clz32(positions.length);
  /** A hash table with linear probing, of where each vertex ends in `positions`. */
  const table = new Int32Array(2 ** (32 - shift));
  const slotFor = (at: number) => {
    const mixed =
      Math.imul(bits[at], 0x9e3779b1) ^ Math.imul(bits[at + 1], 0x85ebca6b) ^ Math.imul(bits[at + 2], 0xc2b2ae35);
    let slot = mixed >>> shift;
    for (let end = table[slot]; end; end = table[slot]) {
      if (bits[end - 3] === bits[at] && bits[end - 2] === bits[at + 1] && bits[end - 1] === bits[at + 2]) break;
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  };
  for (let at = 0; at < positions.length; at += 3) {
    for (let tries = 0; table[slotFor(at)]; tries++) bits[at + (tries % 3)]++;
    table[slotFor(at)] = at + 3;
  }
}
