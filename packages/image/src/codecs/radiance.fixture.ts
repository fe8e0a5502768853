export const radiance = (size, bytes, head = '#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n') =>
  Buffer.concat([Buffer.from(`${head}${size}\n`), Buffer.from(bytes)]);

/** Eight pixels in planes: red counts up, green is a run, blue is half and half, and the exponent makes the unit 1. */
export const PLANAR_LINE = [2, 2, 0, 8, 8, 1, 2, 3, 4, 5, 6, 7, 8, 136, 9, 132, 3, 4, 4, 5, 6, 7, 136, 136];
