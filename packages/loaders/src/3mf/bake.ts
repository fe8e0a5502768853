// Our materials have one colour map, so layers are flattened into an image.

import { createImage, type Pixmap } from '@tercet/image';
import { linearToSrgb } from '@tercet/math';
import type { Steps } from '@tercet/math/internal';
import { toLinear } from '../mesh/srgb.ts';
import type { Reading } from '../reading/reading.ts';
import { blendLayer, type Images, type Layer } from './layers.ts';
import type { TileStyle } from './properties.ts';

/** An atlas is no wider than this, unless it has so many triangles that their cells would be under the minimum. */
const ATLAS_PIXELS = 2048;
const MIN_CELL_PIXELS = 4;
const PIXELS_PER_STEP = 4096;

const linearLevels = () => Float32Array.from({ length: 256 }, (_, level) => toLinear(level / 255));

function storePixel(data: Uint8Array, at: number, color: readonly number[]): void {
  for (let k = 0; k < 3; k++) data[at + k] = Math.round(255 * linearToSrgb(Math.min(1, Math.max(0, color[k]))));
  data[at + 3] = 255;
}

function loadPixel(data: Uint8Array, at: number, levels: Float32Array, color: number[]): void {
  for (let k = 0; k < 3; k++) color[k] = levels[data[at + k]];
  color[3] = data[at + 3] / 255;
}

/** A texture with a colour showing through wherever it is not opaque. */
export function* bakeOnColor(image: Pixmap<Uint8Array>, under: readonly number[], reading: Reading): Steps<Pixmap> {
  reading.spend('modelBytes', image.data.length);
  const data = image.data.slice();
  const levels = linearLevels();
  const [color, top] = [
    [0, 0, 0],
    [0, 0, 0, 0],
  ];
  for (let at = 0; at < data.length; at += 4) {
    if (at % (4 * PIXELS_PER_STEP) === 0) yield;
    if (data[at + 3] === 255) continue;
    for (let k = 0; k < 3; k++) color[k] = under[k];
    loadPixel(data, at, levels, top);
    blendLayer(color, top, false);
    storePixel(data, at, color);
  }
  return { ...image, data };
}

/** The texel at a coordinate, or −1 outside a texture that is not tiled. */
function texelAt(coordinate: number, size: number, style: TileStyle): number {
  if (style === 'none' && (coordinate < 0 || coordinate > 1)) return -1;
  let inside = coordinate;
  if (style === 'wrap') inside -= Math.floor(coordinate);
  if (style === 'mirror') inside = Math.abs(coordinate - 2 * Math.round(coordinate / 2));
  return Math.max(0, Math.min(size - 1, Math.floor(inside * size))) || 0;
}

/** Sets `color` to a layer's RGBA at the point where the second and third corners weigh `s` and `t`. */
function sampleLayer(layer: Layer, s: number, t: number, images: Images, levels: Float32Array, color: number[]): void {
  const { values, texture } = layer;
  const size = values.length / 3;
  for (let k = 0; k < size; k++) color[k] = values[k] * (1 - s - t) + values[size + k] * s + values[2 * size + k] * t;
  const image = texture && images.get(texture);
  if (!texture || !image) return;
  const x = texelAt(color[0], image.width, texture.tileStyles[0]);
  const y = texelAt(color[1], image.height, texture.tileStyles[1]);
  if (x >= 0 && y >= 0) loadPixel(image.data, 4 * (y * image.width + x), levels, color);
  else color.fill(1).fill(0, 3);
}

/** The longest side of any triangle, in texels of any of its layers. */
function longestSide(triangles: readonly (readonly Layer[])[], images: Images): number {
  let longest = 0;
  for (const layers of triangles) {
    for (const { values, texture } of layers) {
      const image = texture && images.get(texture);
      for (let i = 0; image && i < 6; i++) {
        const texels = Math.abs(values[i] - values[(i + 2) % 6]) * (i % 2 ? image.height : image.width);
        if (texels > longest) longest = texels;
      }
    }
  }
  return longest;
}

/** Gives each triangle half of a square cell in one image, and three pairs of texture coordinates into it. */
export function* bakeAtlas(
  triangles: readonly (readonly Layer[])[],
  images: Images,
  reading: Reading,
): Steps<{ image: Pixmap; uvs: Float32Array }> {
  const columns = Math.ceil(Math.sqrt(triangles.length));
  const rows = Math.ceil(triangles.length / columns);
  const wanted = Math.ceil(longestSide(triangles, images)) + 1;
  const cell = Math.max(MIN_CELL_PIXELS, Math.min(wanted, Math.floor(ATLAS_PIXELS / columns)));
  // The triangle's edges are repeated around it, since a pixel that it partly covers is shaded from outside it.
  const margin = Math.floor(cell / 32);
  const side = cell - 1 - 2 * margin;
  const [width, height] = [columns * cell, rows * cell];
  reading.checkLimit('imagePixels', width * height);
  reading.spend('modelBytes', 4 * width * height);
  const image = createImage(width, height);
  const uvs = new Float32Array(6 * triangles.length);
  const levels = linearLevels();
  const [color, top] = [
    [0, 0, 0, 0],
    [0, 0, 0, 0],
  ];
  let baked = 0;
  for (const [i, layers] of triangles.entries()) {
    const [left, above] = [(i % columns) * cell, Math.floor(i / columns) * cell];
    const [u0, v0] = [(left + margin + 0.5) / width, (above + margin + 0.5) / height];
    uvs.set([u0, v0, u0 + side / width, v0, u0, v0 + side / height], 6 * i);
    for (let y = 0; y < cell; y++) {
      for (let x = 0; x < Math.min(cell, cell + 1 + 2 * margin - y); x++) {
        if (++baked % PIXELS_PER_STEP === 0) yield;
        const [across, down] = [Math.max(0, x - margin), Math.max(0, y - margin)];
        // Samples are drawn a little inwards, since a tiled texture starts again exactly on the triangle's edge.
        const scale = 0.9997 / Math.max(side, across + down);
        const [s, t] = [0.0001 + across * scale, 0.0001 + down * scale];
        sampleLayer(layers[0], s, t, images, levels, color);
        for (let layer = 1; layer < layers.length; layer++) {
          sampleLayer(layers[layer], s, t, images, levels, top);
          blendLayer(color, top, layers[layer].multiplies);
        }
        storePixel(image.data, 4 * ((above + y) * width + left + x), color);
      }
    }
  }
  return { image, uvs };
}
