import type { Rgba } from '@tercet/math';
import {
  compose,
  type Edges,
  Flattener,
  IDENTITY,
  Lines,
  Rasterizer,
  Strips,
  writeMask,
} from '@tercet/vector/internal';
import { areaOf, boundsOfShape, intersection, type Layer, type Paint, type Shape } from './artwork.ts';
import { type CompositeMode, compositor } from './composite.ts';

/** A rectangle of texels, with premultiplied RGBA for each. */
interface Canvas {
  readonly box: Edges;
  readonly colors: Float32Array;
}

/** A rectangle of texels, with a byte of coverage for each. With no mask, all are covered. */
interface Clip {
  readonly box: Edges;
  readonly mask?: Uint8Array;
}

const indexIn = ({ left, top, right }: Edges, x: number, y: number) => (y - top) * (right - left) + x - left;

/**
 * Paints the layers of a colour glyph into an image for the atlas, with the rasteriser that draws paths. The texel (0,
 * 0) starts at the glyph's origin. Only arithmetic that IEEE 754 fixes is used, so every engine gets the same bytes.
 */
export class Painter {
  /** Texels to an em. */
  readonly #density: number;
  readonly #flattener = new Flattener();
  readonly #rasterizer = new Rasterizer();
  readonly #lines = new Lines();
  readonly #strips = new Strips();

  constructor(density: number) {
    this.#density = density;
  }

  /** The premultiplied RGBA, from 0 to 1, of a rectangle of whole texels. */
  paint(layers: readonly Layer[], box: Edges): Float32Array {
    const canvas = { box, colors: new Float32Array(4 * areaOf(box)) };
    this.#paintLayers(layers, canvas, { box });
    return canvas.colors;
  }

  #paintLayers(layers: readonly Layer[], canvas: Canvas, clip: Clip): void {
    for (const layer of layers) {
      if (layer.kind === 'paint') this.#fill(layer.paint, canvas, clip);
      else if (layer.kind === 'group') composite(this.paint(layer.layers, clip.box), layer, canvas, clip);
      else {
        const inner = this.#narrow(clip, layer.shape);
        if (inner) this.#paintLayers(layer.layers, canvas, inner);
      }
    }
  }

  /** The part of a clip that lies within a shape, unless there is none. */
  #narrow(outer: Clip, shape: Shape): Clip | undefined {
    const placed = {
      ...shape,
      transform: compose({ ...IDENTITY, a: this.#density, d: this.#density }, shape.transform),
    };
    const { left, top, right, bottom } = boundsOfShape(placed);
    const around = { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
    const box = intersection(outer.box, around);
    if (areaOf(box) === 0) return undefined;
    this.#strips.clear();
    if (shape.stroke) shape.stroke.outline(placed.transform, box, this.#lines);
    else this.#flattener.flatten(placed.path, placed.transform, box, this.#lines);
    this.#rasterizer.rasterize(this.#lines, shape.rule ?? 'nonzero', box, this.#strips);
    const mask = writeMask(this.#strips, box, new Uint8Array(areaOf(box)));
    for (let y = box.top, at = 0; outer.mask && y < box.bottom; y++) {
      for (let x = box.left, from = indexIn(outer.box, x, y); x < box.right; x++, at++) {
        mask[at] = (mask[at] * outer.mask[from++] + 127) / 255;
      }
    }
    return { box, mask };
  }

  #fill(paint: Paint, canvas: Canvas, { box, mask }: Clip): void {
    const { colors } = canvas;
    const shade = typeof paint === 'function' ? paint : undefined;
    const color: Rgba = typeof paint === 'function' ? [0, 0, 0, 0] : [...paint];
    for (let y = box.top, at = 0; y < box.bottom; y++) {
      for (let x = box.left, to = 4 * indexIn(canvas.box, x, y); x < box.right; x++, at++, to += 4) {
        if (mask?.[at] === 0) continue;
        const coverage = mask ? mask[at] / 255 : 1;
        shade?.((x + 0.5) / this.#density, (y + 0.5) / this.#density, color);
        const kept = 1 - coverage * color[3];
        for (let i = 0; i < 4; i++) colors[to + i] = coverage * color[i] + kept * colors[to + i];
      }
    }
  }
}

/** Composites a group, whose colours fill the box of the clip, with a canvas. */
function composite(
  group: Float32Array,
  how: { mode: CompositeMode; opacity: number },
  canvas: Canvas,
  clip: Clip,
): void {
  const { box, mask } = clip;
  const { colors } = canvas;
  const combine = compositor(how.mode);
  const source = [0, 0, 0, 0];
  const backdrop = [0, 0, 0, 0];
  for (let y = box.top, at = 0; y < box.bottom; y++) {
    for (let x = box.left, to = 4 * indexIn(canvas.box, x, y); x < box.right; x++, at++, to += 4) {
      for (let i = 0; i < 4; i++) {
        source[i] = group[4 * at + i] * how.opacity;
        backdrop[i] = colors[to + i];
      }
      combine(source, backdrop);
      const coverage = mask ? mask[at] / 255 : 1;
      for (let i = 0; i < 4; i++) colors[to + i] += coverage * (source[i] - backdrop[i]);
    }
  }
}
