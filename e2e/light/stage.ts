/** Small scenes seen from straight above, where a pixel's place and its right value are easy to work out. */
import {
  boxGeometry,
  createRenderer,
  LambertMaterial,
  Mesh,
  OrthographicCamera,
  planeGeometry,
  renderImage,
  srgbToLinear,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll } from 'vitest';

export const SIDE = 64;
export const white = new LambertMaterial();

/** Gives a function that draws with a renderer of the test file's own. */
export async function painter() {
  const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, samples: 1 });
  afterAll(() => renderer.dispose());
  return (scene, camera = above(), options = {}) => renderImage(renderer, { scene, camera }, options);
}

/** It sees from -2 to 2 along X and Z, so a unit is 16 pixels. */
export const above = () =>
  new OrthographicCamera({ position: [0, 10, 0], rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2], height: 4, far: 20 });

/** The X of the middle of a column of pixels. */
export const xOf = (column) => (column + 0.5) / 16 - 2;

export const floor = (material = white) =>
  Object.assign(new Mesh(planeGeometry({ width: 8, height: 8 }), material), { pitch: -Math.PI / 2 });

export const block = (min, max, material = white) =>
  new Mesh(boxGeometry(), material, {
    position: min.map((low, i) => (low + max[i]) / 2),
    scale: min.map((low, i) => max[i] - low),
  });

export const channel = ({ data, width }, x, y, index = 0) => data[4 * (y * width + x) + index];
export const light = (image, x, y = SIDE / 2) => srgbToLinear(channel(image, x, y) / 255);
export const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
export const largestDifference = (a, b) =>
  a.data.reduce((most, value, i) => Math.max(most, Math.abs(value - b.data[i])), 0);

/** The share of a disc of radius 1 that lies before a chord at `t`. */
export function discShare(t) {
  const chord = Math.max(-1, Math.min(1, t));
  return 0.5 + (Math.asin(chord) + chord * Math.sqrt(1 - chord * chord)) / Math.PI;
}
