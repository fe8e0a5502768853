/** Builds small fonts byte by byte, with 100 units to an em. The letters A, B, C and so on are the glyphs 1, 2, 3. */
import { defaultLimits } from '@tercet/files';
import { createImage, encodePng } from '@tercet/image';
import { writeSfnt } from './sfnt.ts';

const bytesOf =
  (size) =>
  (...values) =>
    values.flatMap((value) => Array.from({ length: size }, (_, i) => (value >> (8 * (size - 1 - i))) & 255));
export const [u16, u24, u32] = [2, 3, 4].map(bytesOf);
export const f2dot14 = (...values) => u16(...values.map((value) => Math.round(value * 2 ** 14)));
const ascii = (text) => [...new TextEncoder().encode(text)];
const zeros = (count) => Array(count).fill(0);
/** Where each of some byte lists starts when they follow `start`, and where the last ends. */
function offsetsOf(lists, start) {
  const offsets = [start];
  for (const list of lists) offsets.push(offsets.at(-1) + list.length);
  return offsets;
}

const GLYPHS = 10;
/** The glyphs that have outlines: the square of an em, and its left half. */
export const [SQUARE, LEFT_HALF] = [8, 9];

const rectangle = (width, height) => [
  ...u16(1, 0, 0, width, height, 3, 0),
  1,
  1,
  1,
  1,
  ...u16(0, 0, width, 0, 0, height, 0, -height),
];

export function tinyFont(colorTables, { outlines = true } = {}) {
  const glyphs = Array.from({ length: GLYPHS }, (_, id) =>
    id === SQUARE ? rectangle(100, 100) : id === LEFT_HALF ? rectangle(50, 100) : [],
  );
  const tables = {
    head: [...u32(0x10000, 0, 0, 0x5f0f3cf5), ...u16(0, 100), ...zeros(30), ...u16(1, 0)],
    hhea: [...u16(1, 0, 100, 0, 0), ...zeros(24), ...u16(1)],
    hmtx: [...u16(100), ...zeros(2 * GLYPHS)],
    maxp: [...u32(0x5000), ...u16(GLYPHS)],
    cmap: [...u16(0, 1, 3, 10), ...u32(12), ...u16(12, 0), ...u32(28, 0, 1, 0x41, 0x41 + GLYPHS - 2, 1)],
    ...(outlines && { glyf: glyphs.flat(), loca: u32(...offsetsOf(glyphs, 0)) }),
    ...colorTables,
  };
  const entries = Object.entries(tables).map(([tag, bytes]) => [tag, Uint8Array.from(bytes)]);
  return writeSfnt(new Map(entries), { limits: defaultLimits });
}

/** The palette holds red, blue and a mid grey. */
export const [RED, BLUE, GREY, FOREGROUND] = [0, 1, 2, 0xffff];
const CPAL = [
  ...u16(0, 3, 1, 3),
  ...u32(14),
  ...u16(0),
  ...[0, 0, 255, 255],
  ...[255, 0, 0, 255],
  ...[102, 102, 102, 255],
];

/** COLR version 0, where A has these layers, each a glyph and a colour. */
export const colr0 = (...layers) => ({
  CPAL,
  COLR: [...u16(0, 1), ...u32(14, 20), ...u16(layers.length, 1, 0, layers.length, ...layers.flat())],
});

/** COLR version 1, with a paint for each of A, B and so on. */
export function colr1(...paints) {
  const starts = offsetsOf(paints, 4 + 6 * paints.length);
  const records = paints.flatMap((_, i) => [...u16(i + 1), ...u32(starts[i])]);
  return {
    CPAL,
    COLR: [
      ...u16(1, 0),
      ...u32(0, 0),
      ...u16(0),
      ...u32(34, 0, 0, 0, 0),
      ...u32(paints.length),
      ...records,
      ...paints.flat(),
    ],
  };
}

const withChild = (format, fields, child) => [format, ...u24(4 + fields.length), ...fields, ...child];

/** `extend` is 0 to pad, 1 to repeat and 2 to reflect. A stop is an offset and a colour. */
export const line = (extend, ...stops) => [
  extend,
  ...u16(stops.length),
  ...stops.flatMap(([offset, color]) => [...f2dot14(offset), ...u16(color), ...f2dot14(1)]),
];

export const paint = {
  solid: (color, alpha = 1) => [2, ...u16(color), ...f2dot14(alpha)],
  linear: (stops, ...points) => withChild(4, u16(...points), stops),
  radial: (stops, ...circles) => withChild(6, u16(...circles), stops),
  sweep: (stops, x, y, from, to) => withChild(8, [...u16(x, y), ...f2dot14(from / 180 - 1, to / 180 - 1)], stops),
  glyph: (id, child) => withChild(10, u16(id), child),
  colrGlyph: (id) => [11, ...u16(id)],
  translate: (x, y, child) => withChild(14, u16(x, y), child),
  composite: (source, mode, backdrop) => [32, ...u24(8), mode, ...u24(8 + source.length), ...source, ...backdrop],
};

/** A square PNG: opaque red above, and blue with half alpha below. */
export function twoTonePng(side) {
  const image = createImage(side, side);
  for (let i = 0; i < side * side; i++)
    image.data.set(i < (side * side) / 2 ? [255, 0, 0, 255] : [0, 0, 255, 128], 4 * i);
  return [...encodePng(image)];
}

/** Each strike is its pixels to an em, and then for A, B and so on an x, a y, a type and the data. */
export function sbix(...strikes) {
  const bodies = strikes.map(([density, ...given]) => {
    const entries = Array.from({ length: GLYPHS }, (_, id) => {
      const [x, y, type, data] = given[id - 1] ?? [];
      return type ? [...u16(x, y), ...ascii(type), ...data] : [];
    });
    return [...u16(density, 72), ...u32(...offsetsOf(entries, 8 + 4 * GLYPHS)), ...entries.flat()];
  });
  return {
    sbix: [
      ...u16(1, 1),
      ...u32(strikes.length, ...offsetsOf(bodies, 8 + 4 * strikes.length).slice(0, -1)),
      ...bodies.flat(),
    ],
  };
}

/**
 * One strike of 8 pixels to an em, in which B is a PNG of 4×4 whose top left is 2 to the right and 3 up. A is blank.
 */
export function cbdt(indexFormat, imageFormat, png = twoTonePng(4)) {
  const metrics = [4, 4, 2, 3, 8, 0, 0, 0];
  const data = [...metrics.slice(0, { 17: 5, 18: 8, 19: 0 }[imageFormat]), ...u32(png.length), ...png];
  const index = {
    1: u32(0, 0, data.length),
    2: [...u32(data.length), ...metrics],
    3: u16(0, 0, data.length),
    4: [...u32(1), ...u16(2, 0, 0, data.length)],
    5: [...u32(data.length), ...metrics, ...u32(1), ...u16(2)],
  }[indexFormat];
  const strike = [...u32(56, 0, 1, 0), ...zeros(24), ...u16(1, 2), 8, 8, 32, 1];
  const range = [
    ...u16(indexFormat === 2 ? 2 : 1, 2),
    ...u32(8),
    ...u16(indexFormat, imageFormat),
    ...u32(4),
    ...index,
  ];
  return { CBLC: [...u16(3, 0), ...u32(1), ...strike, ...range], CBDT: [...u16(3, 0), ...data] };
}

/** One document, as bytes, for the glyphs A to G. */
export const svgTable = (bytes) => ({
  'SVG ': [...u16(0), ...u32(10, 0), ...u16(1, 1, 7), ...u32(14, bytes.length), ...bytes],
});

/** The premultiplied RGBA of a glyph at a point given in units of the font, with Y up. */
export function colorAt(glyph, x, y, wanted = 100) {
  const image = glyph.bitmap.image(wanted);
  const [column, row] = [x / 100 - image.x, -y / 100 - image.y].map((ems) => Math.floor(ems * image.density));
  if (column < 0 || row < 0 || column >= image.width || row >= image.height) return [0, 0, 0, 0];
  return [...image.data.subarray(4 * (row * image.width + column)).subarray(0, 4)];
}
