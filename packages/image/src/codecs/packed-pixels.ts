/** Unpacks the pixels that TGA and BMP files have in common: palette indices, and little-endian bit fields. */

/** The bits of a pixel that hold red, green, blue and alpha. Pixels with no alpha bits are opaque. */
export type BitFields = readonly [number, number, number, number];

export const RGB_555: BitFields = [0x7c00, 0x03e0, 0x001f, 0];
export const ARGB_1555: BitFields = [0x7c00, 0x03e0, 0x001f, 0x8000];
export const RGB_888: BitFields = [0xff0000, 0xff00, 0xff, 0];
export const ARGB_8888: BitFields = [0xff0000, 0xff00, 0xff, 0xff000000];

/** Fills `rgba` with pixels that are read from `bytes`, starting at `at`. */
export type Unpack = (bytes: Uint8Array, at: number, rgba: Uint8Array) => void;

/** For pixels of one to four whole bytes. */
export function unpackBitFields(pixelBytes: number, fields: BitFields): Unpack {
  const shifts = Int32Array.from(fields, (mask) => (mask ? 31 - Math.clz32(mask & -mask) : 0));
  const scales = Float64Array.from(fields, (mask, channel) => (mask ? 255 / (mask >>> shifts[channel]) : 0));
  const [red, green, blue, alpha] = Int32Array.from(fields);
  return (bytes, at, rgba) => {
    for (let to = 0; to < rgba.length; to += 4) {
      let pixel = 0;
      for (let k = 0; k < pixelBytes; k++) pixel |= bytes[at++] << (8 * k);
      rgba[to] = ((pixel & red) >>> shifts[0]) * scales[0] + 0.5;
      rgba[to + 1] = ((pixel & green) >>> shifts[1]) * scales[1] + 0.5;
      rgba[to + 2] = ((pixel & blue) >>> shifts[2]) * scales[2] + 0.5;
      rgba[to + 3] = alpha ? ((pixel & alpha) >>> shifts[3]) * scales[3] + 0.5 : 255;
    }
  };
}

/** Copies one RGBA entry of a palette. An index that the palette does not reach is opaque black. */
export function copyEntry(palette: Uint8Array, index: number, rgba: Uint8Array, to: number): void {
  if (4 * index >= palette.length) rgba[to + 3] = 255;
  else for (let channel = 0; channel < 4; channel++) rgba[to + channel] = palette[4 * index + channel];
}

/** For indices of 1, 2, 4, 8 or 16 bits. Where a byte holds several, the first is in its highest bits. */
export function unpackIndices(bits: number, palette: Uint8Array): Unpack {
  const mask = 2 ** bits - 1;
  return (bytes, at, rgba) => {
    for (let to = 0, bit = 0; to < rgba.length; to += 4, bit += bits) {
      const from = at + (bit >>> 3);
      const stored = bits === 16 ? bytes[from] | (bytes[from + 1] << 8) : bytes[from] >> (8 - bits - (bit & 7));
      copyEntry(palette, stored & mask, rgba, to);
    }
  };
}

/** Many programs write a channel for alpha and leave it at zero. Such an image is meant to be opaque. */
export function fillUnusedAlpha(rgba: Uint8Array): void {
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] !== 0) return;
  for (let i = 3; i < rgba.length; i += 4) rgba[i] = 255;
}
