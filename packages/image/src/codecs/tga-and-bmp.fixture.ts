const le16 = (value) => [value & 255, (value >> 8) & 255];
const le32 = (value) => [...le16(value), ...le16(value >> 16)];

/** A TGA file of 2×2 pixels, whose rows run from the top unless the descriptor says otherwise. */
export function tga(type, bits, pixels, options = {}) {
  const { descriptor = 0x20, palette = [], entryBits = 0, firstEntry = 0, id = [], side = 2, attributesType } = options;
  const entries = entryBits && palette.length / Math.ceil(entryBits / 8);
  const map = [...le16(firstEntry), ...le16(entries), entryBits];
  const size = [...le32(0), ...le16(side), ...le16(side)];
  const bytes = [id.length, entries ? 1 : 0, type, ...map, ...size, bits, descriptor, ...id, ...palette, ...pixels];
  if (attributesType === undefined) return Uint8Array.from(bytes);
  const extension = [...le16(495), ...Array(492).fill(0), attributesType];
  return Uint8Array.from([
    ...bytes,
    ...extension,
    ...le32(bytes.length),
    ...le32(0),
    ...Buffer.from('TRUEVISION-XFILE.\0'),
  ]);
}

/** A BMP file of 2×2 pixels, whose rows run from the bottom unless the height is negative. */
export function bmp(bits, pixels, options = {}) {
  const { size = 40, width = 2, height = 2, compression = 0, masks = [], palette = [] } = options;
  const fields =
    size === 12
      ? [...le32(12), ...le16(width), ...le16(height), ...le16(1), ...le16(bits)]
      : [
          ...le32(size),
          ...le32(width),
          ...le32(height),
          ...le16(1),
          ...le16(bits),
          ...le32(compression),
          ...Array(20).fill(0),
        ];
  const header = [...fields, ...masks.flatMap(le32)];
  while (header.length < size) header.push(0);
  const start = 14 + header.length + palette.length;
  return Uint8Array.from([
    66,
    77,
    ...le32(start + pixels.length),
    ...le32(0),
    ...le32(start),
    ...header,
    ...palette,
    ...pixels,
  ]);
}

// Each as blue, green and red.
const [R, G, B, W] = [
  [0, 0, 255],
  [0, 255, 0],
  [255, 0, 0],
  [255, 255, 255],
];
const withAlpha = (colors, alphas) => colors.flatMap((color, i) => [...color, alphas[i % alphas.length]]);
const words = (...values) => values.flatMap(le16);
const PALETTE = withAlpha([R, G, B, W], [0]);

/** Each file with its pixels from the top left: a letter for the colour, then the alpha unless it is 255. */
export const TGA_SAMPLES = [
  ['24 bits from the top', tga(2, 24, [R, G, B, W].flat()), 'r g b w'],
  [
    '24 bits from the bottom, after an id',
    tga(2, 24, [B, W, R, G].flat(), { descriptor: 0, id: Array(60).fill(7) }),
    'r g b w',
  ],
  ['24 bits from the right', tga(2, 24, [W, B, G, R].flat(), { descriptor: 0x10 }), 'r g b w'],
  ['32 bits', tga(2, 32, withAlpha([R, G, B, W], [255, 128, 0, 255])), 'r g128 b0 w'],
  ['32 bits with no alpha filled in', tga(2, 32, withAlpha([R, G, B, W], [0])), 'r g b w'],
  ['32 bits with other data for alpha', tga(2, 32, withAlpha([R, G, B, W], [9]), { attributesType: 2 }), 'r g b w'],
  [
    '32 bits, premultiplied',
    tga(2, 32, Array(4).fill([0, 0, 51, 51]).flat(), { attributesType: 4 }),
    'r51 r51 r51 r51',
  ],
  ['15 bits', tga(2, 15, words(0x7c00, 0x3e0, 0x1f, 0xffff)), 'r g b w'],
  ['16 bits with a junk top bit', tga(2, 16, words(0x7c00, 0x3e0, 0x1f, 0xffff)), 'r g b w'],
  ['16 bits with alpha', tga(2, 16, words(0xfc00, 0x3e0, 0x801f, 0xffff), { descriptor: 0x21 }), 'r g0 b w'],
  ['grey', tga(3, 8, [0, 255, 255, 0]), 'k w w k'],
  ['grey with alpha', tga(3, 16, [0, 255, 255, 7, 255, 255, 0, 0]), 'k w7 w k0'],
  [
    'a palette that starts at 5',
    tga(1, 8, [8, 7, 6, 5], { palette: [W, B, G, R].flat(), entryBits: 24, firstEntry: 5 }),
    'r g b w',
  ],
  [
    'a 16-bit palette and indices',
    tga(1, 16, words(1, 0, 0, 1), { palette: words(0x1f, 0x7c00), entryBits: 16 }),
    'r b b r',
  ],
  ['a palette that it does not use', tga(2, 24, [R, G, B, W].flat(), { palette: W, entryBits: 24 }), 'r g b w'],
  ['a run across two rows', tga(10, 24, [0x82, ...R, 0, ...W]), 'r r r w'],
  [
    'runs of indices',
    tga(9, 8, [1, 0, 1, 0x81, 0], { palette: withAlpha([G, B], [255, 9]), entryBits: 32 }),
    'g b9 g g',
  ],
  ['runs of grey', tga(11, 8, [0x81, 255, 0x81, 0]), 'w w k k'],
];

export const BMP_SAMPLES = [
  ['24 bits', bmp(24, [...B, ...W, 0, 0, ...R, ...G, 0, 0]), 'r g b w'],
  ['24 bits from the top, with no last padding', bmp(24, [...R, ...G, 0, 0, ...B, ...W], { height: -2 }), 'r g b w'],
  ['32 bits with no alpha filled in', bmp(32, withAlpha([B, W, R, G], [0])), 'r g b w'],
  ['32 bits with alpha', bmp(32, withAlpha([B, W, R, G], [255, 9])), 'r g9 b w9'],
  ['16 bits', bmp(16, words(0x1f, 0x7fff, 0x7c00, 0x3e0)), 'r g b w'],
  [
    'bit fields of 5, 6 and 5',
    bmp(16, words(0x1f, 0xffff, 0xf800, 0x7e0), { compression: 3, masks: [0xf800, 0x7e0, 0x1f] }),
    'r g b w',
  ],
  [
    'bit fields of 4, with alpha',
    bmp(16, words(0xf00f, 0x3fff, 0xff00, 0xf0f0), { compression: 6, masks: [0xf00, 0xf0, 0xf, 0xf000] }),
    'r g b w51',
  ],
  [
    'a version 5 header with red in the top byte',
    bmp(
      32,
      [B, W, R, G].flatMap((color) => [99, ...color]),
      { size: 124, compression: 3, masks: [0xff000000, 0xff0000, 0xff00, 0xff] },
    ),
    'r99 g99 b99 w99',
  ],
  ['8 bits, with an index past the palette', bmp(8, [2, 9, 0, 0, 0, 1, 0, 0], { palette: PALETTE }), 'r g b k'],
  ['4 bits', bmp(4, [0x23, 0, 0, 0, 0x01, 0, 0, 0], { palette: PALETTE }), 'r g b w'],
  ['1 bit', bmp(1, [0x80, 0, 0, 0, 0x40, 0, 0, 0], { palette: PALETTE.slice(0, 8) }), 'r g g r'],
  ['an OS/2 header', bmp(8, [2, 3, 0, 0, 0, 1, 0, 0], { size: 12, palette: [R, G, B, W].flat() }), 'r g b w'],
  [
    'runs of 8 bits',
    bmp(8, [0, 3, 1, 2, 3, 0, 0, 0, 3, 0, 0, 1], { compression: 1, palette: PALETTE, width: 3 }),
    'r r r g b w',
  ],
  [
    'runs of 4 bits',
    bmp(4, [0, 3, 0x12, 0x30, 0, 0, 3, 0x01, 0, 1], { compression: 2, palette: PALETTE, width: 3 }),
    'r g r g b w',
  ],
  ['runs that skip', bmp(8, [1, 2, 0, 2, 0, 1, 1, 1, 0, 1], { compression: 1, palette: PALETTE }), 'k0 g b k0'],
];
