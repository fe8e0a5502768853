import type { Affine } from '../../plane/affine.ts';
import { regionOf, type SpriteImage } from '../paint/texture-region.ts';
import { FrameAnimation } from '../sprite/frame-animation.ts';

/** A tile's picture with an offset and a size. It stands on the bottom left corner of its cell's box. */
export interface PlacedTile {
  readonly image: SpriteImage | FrameAnimation;
  /** Moves the picture away from that corner. */
  readonly x?: number;
  readonly y?: number;
  /** Its size. By default it is that of the picture, or of the first frame of an animation. */
  readonly width?: number;
  readonly height?: number;
}

export type Tile = SpriteImage | FrameAnimation | PlacedTile;

export interface TileFlips {
  readonly flipX?: boolean;
  readonly flipY?: boolean;
  /** Swaps x and y, before the flips. On a hexagonal grid it turns the tile by 60° instead, after them. */
  readonly diagonal?: boolean;
  /** Only on a hexagonal grid. */
  readonly rotate120?: boolean;
}

/** A cell is a tile's number under four flags, as Tiled stores it. */
export const ID_BITS = 28;
export const ID_MASK = 0xfffffff;
export const FLIPS = ['rotate120', 'diagonal', 'flipY', 'flipX'] as const;
const [ROTATE_120, DIAGONAL, FLIP_Y, FLIP_X] = [1, 2, 4, 8];

const SINE_60 = /* @__PURE__ */ Math.sqrt(0.75);
const SIXTHS_COSINE = [1, 0.5, -0.5, -1];
const SIXTHS_SINE = [0, SINE_60, SINE_60, 0];

export function placedTile(tile: Tile): Required<PlacedTile> {
  const placed: PlacedTile =
    tile instanceof FrameAnimation || 'sampler' in tile || 'frame' in tile ? { image: tile } : tile;
  const first = regionOf(placed.image instanceof FrameAnimation ? placed.image.frames[0] : placed.image);
  const { image, x = 0, y = 0, width = first.width, height = first.height } = placed;
  return { image, x, y, width, height };
}

/** Gives the transform from a square of side 1 to a tile, with the bottom left corner of its cell at the origin. */
export function orientTile(tile: Required<PlacedTile>, flags: number, hexagonal: boolean, out: Affine): void {
  const { width, height } = tile;
  const signX = flags & FLIP_X ? -1 : 1;
  const signY = flags & FLIP_Y ? -1 : 1;
  const swapped = !hexagonal && flags & DIAGONAL;
  if (swapped) {
    out.a = out.d = 0;
    out.b = signY * width;
    out.c = signX * height;
  } else {
    const sixths = hexagonal ? (flags & DIAGONAL ? 1 : 0) + (flags & ROTATE_120 ? 2 : 0) : 0;
    out.a = SIXTHS_COSINE[sixths] * signX * width;
    out.b = SIXTHS_SINE[sixths] * signX * width;
    out.c = -SIXTHS_SINE[sixths] * signY * height;
    out.d = SIXTHS_COSINE[sixths] * signY * height;
  }
  out.x = tile.x + ((swapped ? height : width) - out.a - out.c) / 2;
  out.y = tile.y - ((swapped ? width : height) + out.b + out.d) / 2;
}
