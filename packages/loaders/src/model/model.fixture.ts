import { createImage, encodePng } from '@tercet/image';
import { Mesh } from '@tercet/scene';
import { expect } from 'vitest';
import { loadModel } from '../load-model.ts';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

/** Loads text or bytes, with `files` as all that there is beside it. */
export function load(name, content, files = {}, options = {}) {
  const set = Object.fromEntries(Object.entries(files).map(([path, each]) => [path, bytesOf(each)]));
  return loadModel(bytesOf(content), { name, files: set, ...options });
}

/** The `FileError` that a load must end in. */
export async function failure(loading) {
  const error = await loading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.name, error?.stack).toBe('FileError');
  return `${error.code}: ${error.message}`;
}

export function meshesOf(model) {
  const meshes = [];
  model.traverse((node) => node instanceof Mesh && meshes.push(node));
  return meshes;
}

/** An attribute at each corner of each triangle, rounded so that it can be compared with decimals. */
export function cornersOf({ geometry }, attribute = 'positions') {
  const size = geometry[attribute].length / geometry.vertexCount;
  const indices = geometry.indices ?? Array.from({ length: geometry.vertexCount }, (_, i) => i);
  return Array.from(indices, (i) => rounded(geometry[attribute].subarray(size * i, size * i + size)));
}

export const rounded = (values) => Array.from(values, (value) => Math.round(value * 1000) / 1000 + 0);

export const png = (fill, size = 2) => encodePng(createImage(size, size, { fill }));

/** The first texel of a material's map. */
export const texelOf = (map) => [...(map.texture ?? map).image.data.subarray(0, 4)];
