import {
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  Scene,
  Texture,
  type TextureOptions,
  UnlitMaterial,
} from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';
import { panel } from './panel.ts';

const WRAPS = ['repeat', 'clamp', 'mirror'] as const;

const wraps = (filter: 'nearest' | 'linear'): Example => ({
  about: `Every pair of wrap modes, with the ${filter} filter, on a texture of 11 by 9.`,
  create() {
    const scene = new Scene();
    const [image, geometry] = [testCard(11, 9), panel(-0.7, 1.9)];
    for (const [column, wrapU] of WRAPS.entries()) {
      for (const [row, wrapV] of WRAPS.entries()) {
        const material = new UnlitMaterial({ map: new Texture(image, { filter, mipFilter: 'none', wrapU, wrapV }) });
        const position = [66 * (column - 1), 49 * (1 - row), 0] as const;
        scene.add(new Mesh(geometry, material, { position, scale: [32, 24, 1] }));
      }
    }
    return { scene, camera: new OrthographicCamera({ height: 150, position: [0, 0, 1] }) };
  },
});

export const wrapNearest = wraps('nearest');
export const wrapLinear = wraps('linear');

const floor = (about: string, options: TextureOptions): Example => ({
  about: `A floor that runs from magnified to far minified, ${about}.`,
  create() {
    const material = new UnlitMaterial({ map: new Texture(testCard(48, 40), options) });
    const mesh = new Mesh(panel(0, 8), material, { position: [0, 0, -6], scale: 10 });
    mesh.pitch = -Math.PI / 2;
    const camera = new PerspectiveCamera({ position: [0.4, 1.3, 2], target: [-0.2, 0, -0.6], fov: 0.9 });
    camera.roll = -0.1;
    return { scene: new Scene().add(mesh), camera };
  },
});

export const mipNearest = floor('from the nearest mip level', { mipFilter: 'nearest' });
export const mipLinear = floor('with trilinear filtering', { mipFilter: 'linear' });

/** These face the camera. Where texels alias, a slant would reveal how finely each driver places a vertex. */
const shrinking = (about: string, options: TextureOptions): Example => ({
  about: `A texture at four sizes, from magnified to minified five times, ${about}.`,
  create() {
    const material = new UnlitMaterial({ map: new Texture(testCard(48, 40), options) });
    const meshes = [0.83, 2.37, 4.61, 9.13].map((repeats, i) => {
      const position = [i % 2 ? 50 : -50, i < 2 ? 37 : -37, 0] as const;
      return new Mesh(panel(0.013, repeats), material, { position, scale: [49, 36, 1] });
    });
    return { scene: new Scene().add(...meshes), camera: new OrthographicCamera({ height: 150, position: [0, 0, 1] }) };
  },
});

export const minifyNearest = shrinking('unfiltered', { filter: 'nearest', mipFilter: 'none' });
export const minifyLinear = shrinking('with bilinear filtering alone', { mipFilter: 'none' });
export const nearestBetweenLevels = shrinking('blending the nearest texels of two levels', { minFilter: 'nearest' });
export const mixedFilters = shrinking('sharp when large and smooth when small', {
  filter: 'nearest',
  minFilter: 'linear',
});
