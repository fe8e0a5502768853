/** A prefix code as deflate writes it: each symbol's bits, first bit lowest, and how many there are. */
export interface Code {
  readonly bits: Uint16Array;
  readonly lengths: Uint8Array;
}

/** The depth of each leaf in Huffman's tree, built from two queues. `weights` are in rising order. */
function depthsOf(weights: readonly number[]): Uint16Array {
  const leaves = weights.length;
  const nodes = [...weights];
  const parents = new Uint16Array(leaves * 2 - 1);
  for (let leaf = 0, inner = leaves; nodes.length < parents.length; ) {
    let sum = 0;
    for (let child = 0; child < 2; child++) {
      const lightest = leaf < leaves && (inner === nodes.length || nodes[leaf] <= nodes[inner]) ? leaf++ : inner++;
      parents[lightest] = nodes.length;
      sum += nodes[lightest];
    }
    nodes.push(sum);
  }
  const depths = new Uint16Array(parents.length);
  for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths.subarray(0, leaves);
}

/** The canonical code for symbols that occur `counts` times, with none longer than `maxLength` bits. */
export function buildCode(counts: Uint32Array, maxLength: number): Code {
  const symbols = [...counts.keys()].filter((symbol) => counts[symbol] > 0);
  // Decoders want a complete code, which takes two symbols.
  for (let spare = 0; symbols.length < 2; spare++) if (counts[spare] === 0) symbols.push(spare);
  symbols.sort((a, b) => counts[a] - counts[b]);
  const flattened = (floor: number) => depthsOf(symbols.map((symbol) => Math.max(counts[symbol], floor)));
  let depths = flattened(1);
  for (let floor = 2; Math.max(...depths) > maxLength; floor *= 2) depths = flattened(floor);

  const code = { bits: new Uint16Array(counts.length), lengths: new Uint8Array(counts.length) };
  for (let i = 0; i < symbols.length; i++) code.lengths[symbols[i]] = depths[i];
  for (let length = 1, next = 0; length <= maxLength; length++, next <<= 1) {
    for (let symbol = code.lengths.indexOf(length); symbol >= 0; symbol = code.lengths.indexOf(length, symbol + 1)) {
      for (let bit = 0; bit < length; bit++) code.bits[symbol] |= ((next >> bit) & 1) << (length - 1 - bit);
      next++;
    }
  }
  return code;
}
