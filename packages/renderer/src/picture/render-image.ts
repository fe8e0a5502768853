import { RenderError, type SampleCount, type TargetFormat } from '@tercet/commands';
import { checkChoice, checkRectangle, fail } from '@tercet/commands/internal';
import { convertDepth, copyImage, type Pixmap, resizeImage, unpremultiply } from '@tercet/image';
import { joinTiles, tilesOf } from '@tercet/image/internal';
import type { Color, Rectangle } from '@tercet/math';
import type { FrameSample } from '../draw/frame-sample.ts';
import { pixelsOf, type Renderer, type RenderView } from '../renderer/renderer.ts';
import { FXAA_REACH } from '../smoothing/fxaa.ts';
import { checkSmoothing, type SmoothingOptions } from '../smoothing/smoother.ts';
import { RenderTexture } from '../texture/render-texture.ts';
import type { Accumulation } from './accumulation.ts';

/** An option that the renderer also has defaults to the renderer's value. */
export interface ImageOptions extends SmoothingOptions {
  /** CSS pixels. The picture may be of any size that fits in memory. */
  readonly width?: number;
  readonly height?: number;
  readonly pixelRatio?: number;
  readonly samples?: SampleCount;
  readonly background?: Color;
  readonly time?: number;
  /** Bits in a channel. Default 8. */
  readonly depth?: 8 | 16;
  /** What it is drawn to. By default `'rgba8unorm'`, or `'rgba16float'` for a depth of 16. */
  readonly format?: Exclude<TargetFormat, 'r32float'>;
  /** Gives only these pixels of the picture. */
  readonly region?: Rectangle;
  /** Gives the pixels as they are stored, without dividing colour by alpha. */
  readonly premultiplied?: boolean;
  /** The longest side of a tile, in pixels. By default, as much as the backend allows. */
  readonly tileSize?: number;
  /** Takes the mean of several frames, for smoother edges and softer light. */
  readonly accumulation?: Accumulation;
  /** Called after each tile, or each frame of a tile in an accumulation, with how many are done and how many there are. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Stops it, in the middle of a tile too, as the signal of `readPixels` does. */
  readonly signal?: AbortSignal;
}

/** Pixels on a side of the largest target that is made, with supersampling. It bounds the memory that a tile takes. */
const LARGEST_TARGET = 4096;
/** The sums of an accumulation take 20 bytes for each pixel of a tile. */
const ACCUMULATED_TILE = 2048;

/** Grows a tile by `margin` on each side, but not beyond the picture. */
function padded({ x, y, width, height }: Rectangle, margin: number, [across, down]: number[]): Rectangle {
  const [left, top] = [Math.max(0, x - margin), Math.max(0, y - margin)];
  const [right, bottom] = [Math.min(across, x + width + margin), Math.min(down, y + height + margin)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/**
 * Converts a tile to what the caller asked for. Floats are clamped first, as a target of bytes would have done, and
 * rounded last.
 */
function toOutputImage(stored: Pixmap, depth: 8 | 16, premultiplied: boolean): Pixmap {
  const { data } = stored;
  const floats = data instanceof Float32Array;
  if (floats) for (let i = 3; i < data.length; i += 4) if (data[i] > 1) data[i] = 1;
  if (!premultiplied) unpremultiply(stored);
  return floats || depth === 16 ? convertDepth(stored, depth) : stored;
}

/** Draws to a target and reads it. If the backend is lost before the read ends, it draws again. */
export async function drawAndRead(
  renderer: Renderer,
  target: RenderTexture,
  draw: () => void,
  signal?: AbortSignal,
): Promise<Pixmap> {
  for (;;) {
    await renderer.ready();
    signal?.throwIfAborted();
    draw();
    try {
      return await renderer.readPixels({ target, premultiplied: true, signal });
    } catch (error) {
      if (!(error instanceof RenderError && error.code === 'device-lost')) throw error;
    }
  }
}

/**
 * Draws a picture of any size and depth, in tiles if need be, and leaves the renderer's own picture alone. The scene
 * must keep still until it is done.
 *
 * @example
 * const poster = await renderImage(renderer, { scene, camera }, { width: 16384, height: 16384, depth: 16 });
 */
export async function renderImage(
  renderer: Renderer,
  views: RenderView | readonly RenderView[],
  options: ImageOptions = {},
): Promise<Pixmap> {
  const { width = renderer.width, height = renderer.height, pixelRatio = renderer.pixelRatio } = options;
  const { supersample = renderer.supersample, fxaa = renderer.fxaa, background = renderer.background } = options;
  const { depth = 8, format = depth === 16 ? 'rgba16float' : 'rgba8unorm', premultiplied = false, time } = options;
  const { samples = format === 'rgba32float' ? 1 : renderer.samples } = options;
  checkChoice('depth', depth, [8, 16]);
  checkChoice('format', format, ['rgba8unorm', 'rgba16float', 'rgba32float']);
  checkSmoothing({ supersample, fxaa });
  const { accumulation, tileSize = accumulation ? ACCUMULATED_TILE : LARGEST_TARGET } = options;
  if (accumulation && typeof accumulation.meanOf !== 'function') {
    fail('invalid-argument', `accumulation is ${accumulation}. Use new Accumulation({ frames }).`);
  }
  if (!(Number.isInteger(tileSize) && tileSize > 1))
    fail('invalid-argument', `tileSize is ${tileSize}. Use a whole number over 1.`);
  const size = pixelsOf(width, height, pixelRatio);
  const whole = { x: 0, y: 0, width: size[0], height: size[1] };
  const { region = whole } = options;
  checkRectangle('The region', region, whole);
  if (region.width * region.height === 0) fail('invalid-argument', 'The region is empty. Give it some area.');

  const margin = fxaa ? FXAA_REACH : 0;
  const largest = Math.floor(Math.min(renderer.limits.maxTextureSize, LARGEST_TARGET) / supersample) - 2 * margin;
  const target = Object.assign(new RenderTexture({ width: 1, height: 1, format, samples }), { scratch: true });
  const tiles = tilesOf(region.width, region.height, Math.min(largest, tileSize));
  const total = tiles.length * (accumulation?.frames ?? 1);
  let done = 0;
  const drawTile = async (tile: Rectangle) => {
    const wanted = { ...tile, x: region.x + tile.x, y: region.y + tile.y };
    const drawn = padded(wanted, margin, size);
    const picture = { ...whole, x: 0 - drawn.x, y: 0 - drawn.y };
    target.resize(drawn.width, drawn.height);
    const drawFrame = async (sample?: FrameSample) => {
      const settings = { target, background, time, supersample, fxaa };
      const draw = () => renderer.renderPart([views].flat(), settings, picture, pixelRatio, sample);
      const frame = await drawAndRead(renderer, target, draw, options.signal);
      // Where the calling thread draws, a signal's timer has had no chance to fire yet.
      if (options.signal) await new Promise((resolve) => setTimeout(resolve));
      options.signal?.throwIfAborted();
      options.onProgress?.(++done, total);
      return frame;
    };
    const stored = await (accumulation ? accumulation.meanOf(drawFrame, samples) : drawFrame());
    const inside = { ...tile, x: wanted.x - drawn.x, y: wanted.y - drawn.y };
    return toOutputImage(margin ? copyImage(stored, inside) : stored, depth, premultiplied);
  };
  try {
    return await joinTiles(tiles, drawTile);
  } finally {
    target.dispose();
    renderer.releaseSmoothingTargets();
  }
}

/**
 * Draws a picture once, and gives it with a copy that is shrunk to fit within `small`, in pixels.
 *
 * @example
 * const { full, small } = await renderImagePair(renderer, { scene, camera }, { small: { width: 128, height: 128 } });
 */
export async function renderImagePair(
  renderer: Renderer,
  views: RenderView | readonly RenderView[],
  options: Omit<ImageOptions, 'premultiplied'> & {
    readonly small: { readonly width: number; readonly height: number };
  },
): Promise<{ full: Pixmap; small: Pixmap }> {
  const [across, down] = pixelsOf(options?.small?.width, options?.small?.height, 1);
  const full = await renderImage(renderer, views, { ...options, premultiplied: false });
  const [width, height] = pixelsOf(full.width, full.height, Math.min(1, across / full.width, down / full.height));
  return { full, small: resizeImage(full, width, height, { filter: 'box' }) };
}
