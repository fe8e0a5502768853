import { type Filter2D, type FilterJob, Graphics, type Node2D, type Painter, type RenderTexture } from '@tercet/scene';
import { filterPass, Placement, paintTree } from '@tercet/scene/internal';
import type { Affine } from '@tercet/vector';
import { compose, IDENTITY, inverseOf } from '@tercet/vector/internal';

/** Pixels on a side of a tile. One that is shown larger is enlarged from this. */
const LARGEST_TILE = 2048;

const repeatTile = filterPass(/* wgsl */ `
// The rows of the transform from pixels to tiles, and the size of a tile in texels.
struct Tiling { u: vec3f, v: vec3f, size: vec2f }
@group(0) @binding(2) var<uniform> tiling: Tiling;
@group(0) @binding(3) var tile: texture_2d<f32>;

fn filtered(point: vec2f) -> vec4f {
  let inTiles = vec2f(dot(tiling.u, vec3f(point, 1.0)), dot(tiling.v, vec3f(point, 1.0)));
  // The tile is a corner of a larger texture, so no sampler can wrap it.
  let texel = fract(inTiles) * tiling.size - 0.5;
  let size = vec2i(tiling.size);
  let near = (vec2i(floor(texel)) + size) % size;
  let far = (near + 1) % size;
  let weight = fract(texel);
  let above = mix(textureLoad(tile, near, 0), textureLoad(tile, vec2i(far.x, near.y), 0), weight.x);
  let below = mix(textureLoad(tile, vec2i(near.x, far.y), 0), textureLoad(tile, far, 0), weight.x);
  return mix(above, below, weight.y) * textureLoad(source, vec2i(point), 0);
}`);

/**
 * White shapes that are multiplied by a repeating tile. The tile is drawn in each frame at the size at which it is
 * shown, so that it is sharp at any zoom and has no seams.
 */
export class PatternShape extends Graphics implements Filter2D {
  readonly padding = 0;
  /** It fills the unit square. */
  readonly #tile: Node2D;
  /** From the unit square to the space of the node, and to pixels as it was last painted. */
  readonly #toNode: Affine;
  #toPixels: Affine = IDENTITY;

  constructor(tile: Node2D, toNode: Affine) {
    super();
    this.#tile = tile;
    this.#toNode = toNode;
    this.filters = [this];
  }

  override paint(painter: Painter): void {
    const { a, b, c, d } = painter.placement;
    this.#toPixels = compose({ a, b, c, d, x: 0, y: 0 }, this.#toNode);
    super.paint(painter);
  }

  apply(job: FilterJob, source: RenderTexture): void {
    const { context, origin } = job;
    const { a, b, c, d, x, y } = this.#toPixels;
    const toTiles = inverseOf({ a, b, c, d, x: x + origin[0], y: y + origin[1] });
    if (!toTiles) return;
    const sides = [Math.sqrt(a * a + b * b), Math.sqrt(c * c + d * d)];
    const [width, height] = sides.map((side) => Math.min(LARGEST_TILE, Math.max(1, Math.round(side))));
    const tile = context.borrowTarget(width, height);
    context.pass(tile, { clear: [0, 0, 0, 0], samples: 1, viewport: { x: 0, y: 0, width, height } }, () =>
      paintTree(context, this.#tile, Object.assign(new Placement(), { a: width, d: height })),
    );
    const rows = { u: [toTiles.a, toTiles.c, toTiles.x], v: [toTiles.b, toTiles.d, toTiles.y] };
    repeatTile(job, { source, tile }, { ...rows, size: [width, height] });
  }

  override dispose(): void {
    this.#tile.dispose();
    super.dispose();
  }
}
