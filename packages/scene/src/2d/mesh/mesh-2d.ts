import { fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { Extent } from '../../plane/extent.ts';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { type SpriteImage, TextureRegion } from '../paint/texture-region.ts';
import { TRIANGLES, Triangles } from './triangles.ts';
import { type Texturing, VERTEX_FLOATS } from './triangles.wgsl.ts';

type Numbers = Float32Array | number[];

/** The arrays are kept, not copied. After writing to them, call `update`. */
export interface Mesh2DData {
  /** x and y of each vertex. */
  readonly positions: Numbers;
  /** For each vertex, from (0, 0) at the top left of the image to (1, 1). A whole texture wraps as it says. */
  readonly uvs?: Numbers;
  /** Red, green, blue and straight alpha of each vertex, from 0 to 1. They multiply the image. */
  readonly colors?: Numbers;
  /** Three to a triangle. By default, the vertices in order. */
  readonly indices?: Uint16Array | Uint32Array | number[];
  readonly image?: SpriteImage;
}

/** A texture coordinate beyond any that matters, which stands for no limit. */
const FAR = 1e9;

/**
 * Triangles with a picture, colours or both.
 *
 * @example
 * const flag = new Mesh2D({ image, positions: [0, 0, 90, 30, 0, 60], uvs: [0, 0, 1, 0.5, 0, 1] });
 * flag.data.positions[3] = 40;
 * flag.update();
 */
export class Mesh2D extends Node2D {
  #data: Mesh2DData;
  #triangles: Triangles | undefined;
  #bounds: Rectangle | undefined;

  constructor(data: Mesh2DData, options?: Node2DOptions) {
    super(options);
    this.#data = data;
    this.update();
  }

  get data(): Mesh2DData {
    return this.#data;
  }

  /** Reads the arrays again, after replacing those that are given. */
  update(changes: Partial<Mesh2DData> = {}): void {
    const data = { ...this.#data, ...changes };
    check(data);
    this.#data = data;
    const { positions, colors, indices, image } = data;
    const texturing: Texturing = image instanceof TextureRegion ? 'region' : image ? 'texture' : 'plain';
    const stride = VERTEX_FLOATS[texturing];
    const count = positions.length / 2;
    const triangles = this.#room(texturing, stride * count, indices?.length ?? count);
    const vertices = triangles.vertices.data;
    const extent = new Extent();
    for (let i = 0, at = 0; i < count; i++, at += stride) {
      const alpha = colors?.[4 * i + 3] ?? 1;
      vertices[at] = positions[2 * i];
      vertices[at + 1] = positions[2 * i + 1];
      for (let channel = 0; channel < 3; channel++)
        vertices[at + 2 + channel] = (colors?.[4 * i + channel] ?? 1) * alpha;
      vertices[at + 5] = alpha;
      extent.addPoint(vertices[at], vertices[at + 1]);
    }
    if (image) writeCoordinates(image, data.uvs as Numbers, vertices, stride);
    for (let i = 0; i < triangles.corners; i++) triangles.indices.data[i] = indices?.[i] ?? i;
    triangles.texture = image instanceof TextureRegion ? image.texture : image;
    triangles.vertices.update();
    triangles.indices.update();
    this.#bounds = extent.isEmpty ? undefined : extent.rectangle;
    this.invalidate();
  }

  override paint(painter: Painter): void {
    if (this.#triangles?.corners && this.#bounds) painter.command(TRIANGLES, this.#triangles, this.#bounds);
  }

  override contentBounds(): Rectangle | undefined {
    return this.#bounds;
  }

  override containsPoint(x: number, y: number): boolean {
    return super.containsPoint(x, y) && this.#triangles?.containsPoint(x, y) === true;
  }

  override dispose(): void {
    this.#triangles?.release();
    super.dispose();
  }

  #room(texturing: Texturing, floats: number, corners: number): Triangles {
    const old = this.#triangles;
    if (old?.texturing === texturing && old.vertices.data.length === floats && old.corners === corners) return old;
    old?.release();
    this.#triangles = new Triangles(texturing, new Float32Array(floats), new Uint32Array(corners));
    return this.#triangles;
  }
}

function check({ positions, uvs, colors, indices, image }: Mesh2DData): void {
  const count = positions?.length / 2;
  const refuse = (what: string) => fail('invalid-argument', `A 2D mesh needs ${what}.`);
  if (!Number.isInteger(count)) refuse('an x and a y for each vertex');
  if (image && !(image instanceof TextureRegion || image.sampler)) refuse('a texture or a region as its image');
  if (image && uvs?.length !== 2 * count) refuse(`${2 * count} uvs for its image, and has ${uvs?.length ?? 0}`);
  if (colors && colors.length !== 4 * count) refuse(`${4 * count} numbers for its colours, and has ${colors.length}`);
  if ((indices?.length ?? count) % 3) refuse('three corners for each triangle');
  if (indices?.some((index) => index >>> 0 !== index || index >= count)) refuse(`indices from 0 to ${count - 1}`);
}

/** Turns coordinates across the upright, untrimmed picture into those of its texture. */
function writeCoordinates(image: SpriteImage, uvs: Numbers, vertices: Float32Array, stride: number): void {
  if (!(image instanceof TextureRegion)) {
    for (let i = 0; i < uvs.length; i++) vertices[(i >> 1) * stride + 6 + (i & 1)] = uvs[i];
    return;
  }
  const { frame, content, rotated, texture } = image;
  const toTexture = (x: number, y: number) => [x / texture.width, y / texture.height];
  const place = (u: number, v: number) => {
    const across = (u * image.width - content.x) / content.width;
    const down = (v * image.height - content.y) / content.height;
    return toTexture(
      frame.x + frame.width * (rotated ? 1 - down : across),
      frame.y + frame.height * (rotated ? across : down),
    );
  };
  const [right, bottom] = [frame.x + frame.width, frame.y + frame.height];
  const limits = [...toTexture(frame.x + 0.5, frame.y + 0.5), ...toTexture(right - 0.5, bottom - 0.5)];
  const edges = [...toTexture(frame.x, frame.y), ...toTexture(right, bottom)];
  // Only a side that was trimmed ends the picture. At the others, samples just outside a triangle are clamped.
  const borders = [
    content.x,
    content.y,
    image.width - content.x - content.width,
    image.height - content.y - content.height,
  ];
  const kept = edges.map((edge, side) =>
    borders[rotated ? (side + 3) % 4 : side] > 1e-6 ? edge : side < 2 ? -FAR : FAR,
  );
  const rectangles = [...limits, ...kept];
  for (let i = 0; 2 * i < uvs.length; i++) {
    vertices.set(place(uvs[2 * i], uvs[2 * i + 1]), i * stride + 6);
    vertices.set(rectangles, i * stride + 8);
  }
}
