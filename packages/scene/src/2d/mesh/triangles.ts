import type { VertexAttribute } from '@tercet/commands';
import type { AnyTexture, DrawContext } from '@tercet/renderer';
import { type BufferSlice, DataBuffer } from '@tercet/renderer';
import { perRenderer, releaseCopies } from '@tercet/renderer/internal';
import { type BlendMode, blendedPrograms } from '../../color/blend.ts';
import { writeClipRows } from '../paint/draw-quads.ts';
import { Placement, writeColor } from '../paint/placement.ts';
import type { Command2D, PlacedItem } from '../paint/run.ts';
import { type Texturing, trianglesWgsl, VERTEX_FLOATS } from './triangles.wgsl.ts';

/** Up to this many corners, a mesh is transformed here and drawn with its neighbours. A larger one has buffers. */
const MOST_BATCHED_CORNERS = 384;

const ATTRIBUTES: readonly VertexAttribute[] = [
  { location: 0, format: 'float32x2', offset: 0 },
  { location: 1, format: 'float32x4', offset: 8 },
  { location: 2, format: 'float32x2', offset: 24 },
  { location: 3, format: 'float32x4', offset: 32 },
  { location: 4, format: 'float32x4', offset: 48 },
];

/**
 * Triangles that are ready to draw. Their vertices have the layout that their texturing needs, and premultiplied
 * colours.
 */
export class Triangles {
  readonly texturing: Texturing;
  readonly vertices: DataBuffer<Float32Array>;
  readonly indices: DataBuffer<Uint32Array>;
  texture: AnyTexture | undefined;

  constructor(texturing: Texturing, vertices: Float32Array, indices: Uint32Array) {
    this.texturing = texturing;
    this.vertices = new DataBuffer(vertices);
    this.indices = new DataBuffer(indices);
  }

  get corners(): number {
    return this.indices.data.length;
  }

  containsPoint(x: number, y: number): boolean {
    const [vertices, indices, stride] = [this.vertices.data, this.indices.data, VERTEX_FLOATS[this.texturing]];
    const side = (from: number, to: number) => {
      const [a, b] = [stride * indices[from], stride * indices[to]];
      return Math.sign((vertices[a] - x) * (vertices[b + 1] - y) - (vertices[a + 1] - y) * (vertices[b] - x));
    };
    for (let i = 0; i < indices.length; i += 3) {
      const sides = [side(i, i + 1), side(i + 1, i + 2), side(i + 2, i)];
      if (sides.includes(1) !== sides.includes(-1)) return true;
    }
    return false;
  }

  /** Frees the renderers' copies. The triangles can still be drawn, since a paint list may hold them. */
  release(): void {
    releaseCopies(this.vertices);
    releaseCopies(this.indices);
  }
}

const programsOf = /* @__PURE__ */ perRenderer(
  (): Partial<Record<Texturing, ReturnType<typeof blendedPrograms>>> => ({}),
);
const PIXELS = /* @__PURE__ */ new Placement();
const color = /* @__PURE__ */ new Float32Array(4);

function programFor(context: DrawContext, texturing: Texturing, blend: BlendMode) {
  const programs = programsOf(context);
  if (!programs[texturing]) {
    const stride = 4 * VERTEX_FLOATS[texturing];
    const attributes = ATTRIBUTES.filter(({ offset }) => offset < stride);
    const vertexLayouts = [{ stride, step: 'vertex', attributes } as const];
    programs[texturing] = blendedPrograms({ shader: trianglesWgsl(texturing), vertexLayouts });
  }
  return programs[texturing](blend);
}

/**
 * Draws a mesh from its own buffers, or draws `count` streamed corners that have its layout and are already in pixels.
 */
function draw(context: DrawContext, { item, placement }: PlacedItem<Triangles>, count: number, stream?: BufferSlice) {
  const at = stream ? PIXELS : (placement as Placement);
  const offset = context.uniforms.allocate(48);
  writeClipRows(context, at, context.uniforms.floats, offset / 4);
  writeColor(at, context.uniforms.floats, offset / 4 + 8);
  context.draw({
    program: programFor(context, item.texturing, placement.blend),
    vertices: [stream ?? item.vertices],
    indices: stream ? undefined : item.indices,
    count,
    uniforms: [offset],
    textures: item.texture && [item.texture],
  });
}

function writeCorners({ item, placement }: PlacedItem<Triangles>, floats: Float32Array, start: number): number {
  const { a, b, c, d, x, y } = placement;
  const vertices = item.vertices.data;
  const indices = item.indices.data;
  const stride = VERTEX_FLOATS[item.texturing];
  writeColor(placement as Placement, color, 0);
  let to = start;
  for (let corner = 0; corner < indices.length; corner++, to += stride) {
    const from = stride * indices[corner];
    floats[to] = a * vertices[from] + c * vertices[from + 1] + x;
    floats[to + 1] = b * vertices[from] + d * vertices[from + 1] + y;
    for (let i = 2; i < 6; i++) floats[to + i] = vertices[from + i] * color[i - 2];
    for (let i = 6; i < stride; i++) floats[to + i] = vertices[from + i];
  }
  return to;
}

export const TRIANGLES: Command2D<Triangles> = {
  draw(context, items) {
    for (let start = 0, end = 1; start < items.length; start = end++) {
      const { texturing, texture, corners } = items[start].item;
      if (corners > MOST_BATCHED_CORNERS) {
        draw(context, items[start], corners);
        continue;
      }
      let count = corners;
      for (; end < items.length; end++) {
        const next = items[end].item;
        if (next.texturing !== texturing || next.texture !== texture || next.corners > MOST_BATCHED_CORNERS) break;
        count += next.corners;
      }
      const room = context.stream(4 * VERTEX_FLOATS[texturing] * count);
      for (let i = start, at = room.offset / 4; i < end; i++) at = writeCorners(items[i], room.floats, at);
      draw(context, items[start], count, room);
    }
  },
};
