/** Undoes WOFF 2.0's transform of `glyf`. Hints are dropped, and points are written in the plainest form. */
import { FileError, type Limits } from '@tercet/files';
import { checkLimit } from '@tercet/files/internal';
import { ByteReader } from './byte-reader.ts';

const STREAMS = ['contours', 'points', 'flags', 'coordinates', 'components', 'boxes'] as const;
type Streams = Record<(typeof STREAMS)[number], ByteReader>;

const TABLE_HEADER_BYTES = 36;
const GLYPH_HEADER_BYTES = 10;
const COMPONENT = { words: 0x01, scale: 0x08, more: 0x20, twoScales: 0x40, matrix: 0x80, hints: 0x100 };

/** The format's 255UInt16. */
function readCount(reader: ByteReader): number {
  const code = reader.u8();
  return code < 253 ? code : code === 253 ? reader.u16() : reader.u8() + (code === 254 ? 506 : 253);
}

/** Reads how far a point lies from the one before. The flag's low bits are signs, and its others choose the sizes. */
function readStep(flag: number, reader: ByteReader, step: Int32Array): void {
  let x = 0;
  let y = 0;
  if (flag < 10) y = ((flag >> 1) << 8) + reader.u8();
  else if (flag < 20) x = (((flag - 10) >> 1) << 8) + reader.u8();
  else if (flag < 84) {
    const nibbles = reader.u8();
    x = 1 + ((flag - 20) & 0x30) + (nibbles >> 4);
    y = 1 + (((flag - 20) & 0x0c) << 2) + (nibbles & 15);
  } else if (flag < 120) {
    x = 1 + (Math.floor((flag - 84) / 12) << 8) + reader.u8();
    y = 1 + ((((flag - 84) % 12) >> 2) << 8) + reader.u8();
  } else if (flag < 124) {
    const high = reader.u16();
    x = high >> 4;
    y = ((high & 15) << 8) + reader.u8();
  } else {
    x = reader.u16();
    y = reader.u16();
  }
  step[0] = flag & 1 ? x : -x;
  step[1] = flag & (flag < 10 ? 1 : 2) ? y : -y;
}

/** Writes a glyph of contours whose header is at `start`, and returns its end. */
function writeContours(streams: Streams, contours: number, view: DataView, start: number): number {
  let at = start + GLYPH_HEADER_BYTES;
  let points = 0;
  for (let i = 0; i < contours; i++, at += 2) {
    points += readCount(streams.points);
    view.setUint16(at, points - 1);
  }
  at += 2;
  const flags = streams.flags.take(points);
  const step = new Int32Array(2);
  let [x, y, left, low, right, high] = [0, 0, 0x7fff, 0x7fff, -0x8000, -0x8000];
  for (let i = 0; i < points; i++) {
    readStep(flags[i] & 0x7f, streams.coordinates, step);
    view.setUint8(at + i, flags[i] & 0x80 ? 0 : 1);
    view.setInt16(at + points + 2 * i, step[0]);
    view.setInt16(at + 3 * points + 2 * i, step[1]);
    x += step[0];
    y += step[1];
    left = Math.min(left, x);
    low = Math.min(low, y);
    right = Math.max(right, x);
    high = Math.max(high, y);
  }
  readCount(streams.coordinates);
  for (const [i, edge] of [left, low, right, high].entries()) view.setInt16(start + 2 + 2 * i, edge);
  return at + 5 * points;
}

/** The same for a glyph that is made of others. */
function writeComponents({ components, coordinates }: Streams, bytes: Uint8Array, start: number): number {
  const first = components.at;
  let seen = 0;
  for (let flags = COMPONENT.more; flags & COMPONENT.more; seen |= flags) {
    flags = components.u16();
    const transform = flags & COMPONENT.scale ? 2 : flags & COMPONENT.twoScales ? 4 : flags & COMPONENT.matrix ? 8 : 0;
    components.skip(2 + (flags & COMPONENT.words ? 4 : 2) + transform);
  }
  if (seen & COMPONENT.hints) readCount(coordinates);
  bytes.set(components.bytes.subarray(first, components.at), start + GLYPH_HEADER_BYTES);
  return start + GLYPH_HEADER_BYTES + components.at - first + 2;
}

export function rebuildGlyphs(table: ByteReader, file: string, limits: Limits) {
  const count = table.seek(4).u16();
  table.skip(2);
  const sizes = STREAMS.map(() => table.u32());
  table.seek(TABLE_HEADER_BYTES);
  const streams = Object.fromEntries(
    STREAMS.map((name, i) => [name, new ByteReader(table.take(sizes[i]), file, 'the table "glyf"')]),
  ) as Streams;
  const hasBox = streams.boxes.take(4 * Math.ceil(count / 32));
  // Each contour takes at least a byte of `points`, and each point one of `flags`.
  const most = (GLYPH_HEADER_BYTES + 2) * count + 2 * sizes[1] + 5 * sizes[2] + sizes[4];
  checkLimit(limits, 'fontBytes', most, file);
  const glyf = new Uint8Array(most);
  const view = new DataView(glyf.buffer);
  const offsets = new DataView(new ArrayBuffer(4 * (count + 1)));
  const lefts = new Int16Array(count);
  let end = 0;
  for (let i = 0; i < count; offsets.setUint32(4 * ++i, end)) {
    const contours = streams.contours.i16();
    if (contours === 0) continue;
    if (contours < -1) throw new FileError('corrupt', file, 'the table "glyf" is damaged');
    const start = end;
    end = contours < 0 ? writeComponents(streams, glyf, start) : writeContours(streams, contours, view, start);
    view.setInt16(start, contours);
    if (hasBox[i >> 3] & (0x80 >> (i & 7))) glyf.set(streams.boxes.take(8), start + 2);
    lefts[i] = view.getInt16(start + 2);
  }
  return { glyf: glyf.subarray(0, end), loca: new Uint8Array(offsets.buffer), lefts };
}
