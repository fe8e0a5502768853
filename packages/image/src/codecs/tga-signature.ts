export const TGA_HEADER_BYTES = 18;

/** The image types, without the bit that marks run-length encoding. */
export const COLOR_MAPPED = 1;
export const TRUE_COLOR = 2;
export const GREY = 3;
export const RUN_LENGTH_BIT = 8;

const COLOR_BITS = [15, 16, 24, 32];

/** A TGA file has no signature, so it is known by a header whose fields all have values that the format allows. */
export function looksLikeTga(bytes: Uint8Array): boolean {
  if (bytes.length < TGA_HEADER_BYTES) return false;
  const [hasPalette, type, entryBits, bits] = [bytes[1], bytes[2] & ~RUN_LENGTH_BIT, bytes[7], bytes[16]];
  if (hasPalette > 1 || (hasPalette && !COLOR_BITS.includes(entryBits))) return false;
  if (type === TRUE_COLOR) return COLOR_BITS.includes(bits);
  return (type === GREY || (type === COLOR_MAPPED && hasPalette === 1)) && (bits === 8 || bits === 16);
}
