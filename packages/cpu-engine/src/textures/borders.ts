/** Fills the borders of images, which `texture-layout.ts` describes. */
import type { Heap } from '../host/heap.ts';
import type { MipChain, Surface } from './mip-chain.ts';

/** Texels in a straight line: the address of the first, and the bytes from one to the next. */
type Line = readonly [address: number, step: number];

export const addressOf = ({ origin, pitchBytes, texelBytes }: Surface, x: number, y: number): number =>
  origin + y * pitchBytes + x * texelBytes;

function copyLine(heap: Heap, texelBytes: number, [from, fromStep]: Line, [to, toStep]: Line, count: number): void {
  const { bytes, words } = heap;
  if (fromStep === texelBytes && toStep === texelBytes) {
    bytes.copyWithin(to, from, from + count * texelBytes);
    return;
  }
  for (let i = 0; i < count; i++) {
    const source = from + i * fromStep;
    const target = to + i * toStep;
    if (texelBytes < 4) for (let at = 0; at < texelBytes; at++) bytes[target + at] = bytes[source + at];
    else for (let at = 0; at < texelBytes; at += 4) words[(target + at) >>> 2] = words[(source + at) >>> 2];
  }
}

/** Repeats the opposite sides, after the rows from `top` to just above `bottom` have changed. */
export function repeatBorder(heap: Heap, surface: Surface, top: number, bottom: number): void {
  const { width, height, pitchBytes, texelBytes } = surface;
  const column = (x: number): Line => [addressOf(surface, x, top), pitchBytes];
  const row = (y: number): Line => [addressOf(surface, -1, y), texelBytes];
  copyLine(heap, texelBytes, column(0), column(width), bottom - top);
  copyLine(heap, texelBytes, column(width - 1), column(-1), bottom - top);
  if (top === 0) copyLine(heap, texelBytes, row(0), row(height), width + 2);
  if (bottom === height) copyLine(heap, texelBytes, row(height - 1), row(-1), width + 2);
}

/** For each face of a cube, the directions to its right and down, and the one in which it lies. */
const FACES = [
  { right: [0, 0, -1], down: [0, -1, 0], out: [1, 0, 0] },
  { right: [0, 0, 1], down: [0, -1, 0], out: [-1, 0, 0] },
  { right: [1, 0, 0], down: [0, 0, 1], out: [0, 1, 0] },
  { right: [1, 0, 0], down: [0, 0, -1], out: [0, -1, 0] },
  { right: [1, 0, 0], down: [0, -1, 0], out: [0, 0, 1] },
  { right: [-1, 0, 0], down: [0, -1, 0], out: [0, 0, -1] },
] as const;

/** The address of the texel that a border texel continues to. Lengths are half texels from the cube's centre. */
function acrossEdge(faces: readonly Surface[], face: number, x: number, y: number): number {
  const size = faces[0].width;
  const [s, t] = [x, y].map((texel) => Math.min(Math.max(2 * texel + 1 - size, -size), size));
  const { right, down, out } = FACES[face];
  const point = out.map((outward, axis) => s * right[axis] + t * down[axis] + (size - 1) * outward);
  const along = (direction: readonly number[]) => direction.reduce((sum, each, axis) => sum + each * point[axis], 0);
  const next = FACES.findIndex((each) => along(each.out) === size);
  return addressOf(faces[next], (along(FACES[next].right) + size - 1) / 2, (along(FACES[next].down) + size - 1) / 2);
}

/** The typed array whose elements are a format's channels. */
export type ChannelArray = new (
  memory: ArrayBufferLike,
) => Uint8Array | Int8Array | Uint16Array | Uint32Array | Float32Array;

/**
 * Continues each face of a cube into its neighbours. A corner becomes the mean of the three texels that meet there, or
 * with no `Channels`, the face's own.
 */
export function stitchCube(chain: MipChain, level: number, firstFace: number, Channels?: ChannelArray): void {
  const { heap, texelBytes } = chain;
  const faces = FACES.map((_, face) => chain.surface(level, firstFace + face));
  const size = faces[0].width;
  const channels = Channels && new Channels(heap.bytes.buffer);
  const sides = [
    [-1, 0],
    [size, size - 1],
  ];
  for (const [face, surface] of faces.entries()) {
    const stitch = (x: number, y: number, lastX: number, lastY: number, step: number) => {
      const from = acrossEdge(faces, face, x, y);
      const fromStep = (acrossEdge(faces, face, lastX, lastY) - from) / Math.max(1, size - 1);
      copyLine(heap, texelBytes, [from, fromStep], [addressOf(surface, x, y), step], size);
    };
    for (const [outside] of sides) {
      stitch(outside, 0, outside, size - 1, surface.pitchBytes);
      stitch(0, outside, size - 1, outside, texelBytes);
    }
    for (const [x, innerX] of sides) {
      for (const [y, innerY] of sides) {
        const [corner, own] = [addressOf(surface, x, y), addressOf(surface, innerX, innerY)];
        if (!channels) heap.bytes.copyWithin(corner, own, own + texelBytes);
        else
          writeMean(channels, corner, [own, addressOf(surface, x, innerY), addressOf(surface, innerX, y)], texelBytes);
      }
    }
  }
}

function writeMean(channels: InstanceType<ChannelArray>, to: number, from: readonly number[], bytes: number): void {
  const unit = channels.BYTES_PER_ELEMENT;
  for (let at = 0; at < bytes; at += unit) {
    const mean = from.reduce((sum, address) => sum + channels[(address + at) / unit], 0) / from.length;
    channels[(to + at) / unit] = channels instanceof Float32Array ? mean : Math.round(mean);
  }
}
