/** The coded bits of a scan, in the form that the kernels read. */
export interface EntropyData {
  /**
   * Without stuffed zeros and restart markers, and with the last byte first. JPEG packs bits from the highest down, so
   * that is the order in which a little-endian load gives consecutive bits.
   */
  readonly reversed: Uint8Array;
  /** For each stretch between restart markers, how many bytes lie between the scan's start and its end. */
  readonly stretchEnds: readonly number[];
  /** Where the next marker stands in the file. */
  readonly end: number;
}

const FIRST_RESTART = 0xd0;
/** Restart markers are numbered in a cycle of this length. */
const RESTART_MARKERS = 8;

/** Gives nothing if the file ends inside the scan. */
export function readEntropyData(bytes: Uint8Array, start: number): EntropyData | undefined {
  const stretchEnds: number[] = [];
  /** Where each run of bytes to keep ends in the file, and where the next one starts. */
  const cuts: number[] = [];
  let dropped = 0;
  let end = bytes.indexOf(0xff, start);
  for (; end >= 0; end = bytes.indexOf(0xff, end + 2)) {
    const isStuffed = bytes[end + 1] === 0;
    if (!isStuffed) {
      const restart = FIRST_RESTART + (stretchEnds.length % RESTART_MARKERS);
      stretchEnds.push(end - start - dropped);
      if (bytes[end + 1] !== restart) break;
    }
    cuts.push(isStuffed ? end + 1 : end, end + 2);
    dropped += isStuffed ? 1 : 2;
  }
  if (end < 0) return undefined;
  cuts.push(end);
  const data = new Uint8Array(bytes.subarray(start, end));
  for (let i = 1, length = cuts[0] - start; i < cuts.length; i += 2) {
    data.copyWithin(length, cuts[i] - start, cuts[i + 1] - start);
    length += cuts[i + 1] - cuts[i];
  }
  return { reversed: data.subarray(0, data.length - dropped).reverse(), stretchEnds, end };
}
