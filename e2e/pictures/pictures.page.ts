import {
  compareImages,
  createImage,
  createRenderer,
  decodeImage,
  encodePng,
  Geometry,
  Mesh,
  OrthographicCamera,
  renderImage,
  Scene,
  stitch,
  stitchOn,
  UnlitMaterial,
  WireDrawing,
  Wires,
} from 'tercet';
import { BACKENDS } from '../browser/backends.page.ts';

async function using(backend, work) {
  const renderer = await createRenderer({ backend: BACKENDS[backend](), width: 1, height: 1 });
  return work(renderer).finally(() => renderer.dispose());
}

/** The levels of red in a PNG of a mesh that runs from black to a sixth of white. */
export const darkLevels = (backend) =>
  using(backend, async (renderer) => {
    const geometry = new Geometry({
      positions: [-4096, -9, -1, 4096, -9, -1, 4096, 9, -1, -4096, 9, -1],
      colors: [0, 0, 0, 0.02, 0, 0, 0.02, 0, 0, 0, 0, 0],
      indices: [0, 1, 2, 0, 2, 3],
    });
    const view = {
      scene: new Scene().add(new Mesh(geometry, new UnlitMaterial())),
      camera: new OrthographicCamera({ height: 4 }),
    };
    const { data } = await decodeImage(
      encodePng(await renderImage(renderer, view, { width: 4096, height: 2, depth: 16 })),
    );
    const reds = Array.from({ length: 4096 }, (_, x) => data[4 * x]);
    return { levels: new Set(reds).size, brightest: Math.max(...reds) / 65535 };
  });

/** Draws a level wire across a picture that is wider than the backend allows, and counts the kinds of column. */
export const posterColumns = (backend) =>
  using(backend, async (renderer) => {
    const width = renderer.limits.maxTextureSize + 101;
    const scene = new Scene().add(new Wires(new WireDrawing({ width: 2.5 }).line([-width, 0, -1], [width, 0, -1])));
    const camera = new OrthographicCamera({ height: 4 });
    const { data } = await renderImage(renderer, { scene, camera }, { width, height: 4 });
    const column = (_, x) => [0, 1, 2, 3].map((y) => data[4 * (y * width + x) + 3]).join();
    return [...new Set(Array.from({ length: width }, column))];
  });

/** The largest difference, in steps of the depth, between a stitch of noise on the backend and one in memory. */
export const stitchError = (backend, depth) =>
  using(backend, async (renderer) => {
    const noise = (seed) => {
      const image = createImage(90, 70, { depth });
      return { ...image, data: image.data.map((_, i) => Math.imul(i + seed, 0x9e3779b1) >>> 11) };
    };
    const options = { x: 17, y: -5, alpha: 0.6 };
    const { maxDifference } = compareImages(
      await stitchOn(renderer, noise(1), noise(999), options),
      stitch(noise(1), noise(999), options),
    );
    return Math.round(maxDifference * (depth === 16 ? 257 : 1));
  });
