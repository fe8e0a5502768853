import {
  AmbientLight,
  boxGeometry,
  coneGeometry,
  cylinderGeometry,
  DirectionalLight,
  LambertMaterial,
  Mesh,
  OrthographicCamera,
  planeGeometry,
  Scene,
  sphereGeometry,
  Texture,
  torusGeometry,
  torusKnotGeometry,
} from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';

export const shapes: Example = {
  about: 'Every built-in shape, with a texture that shows which way round it lies.',
  size: [320, 160],
  create() {
    const material = new LambertMaterial({ map: new Texture(testCard(32, 32), { mipFilter: 'none', wrap: 'clamp' }) });
    const meshes = [
      boxGeometry({ width: 1.4, height: 1.2, depth: 1 }),
      sphereGeometry({ radius: 0.9, segments: 20 }),
      planeGeometry({ width: 1.7, height: 1.6 }),
      cylinderGeometry({ radius: 0.7, height: 1.2, segments: 16 }),
      coneGeometry({ radius: 0.85, height: 1.6, segments: 16 }),
      torusGeometry({ radius: 0.6, tube: 0.3, segments: 20, tubeSegments: 10 }),
      torusKnotGeometry({ radius: 0.5, tube: 0.2, segments: 48, tubeSegments: 8 }),
      cylinderGeometry({ radius: 0.9, topRadius: 0.5, height: 1.2, segments: 5 }),
    ].map((geometry, i) => new Mesh(geometry, material, { position: [2 * (i % 4) - 3, i < 4 ? 1 : -1, 0] }));
    const lights = [new AmbientLight({ intensity: 1 }), new DirectionalLight({ position: [-1, 2, 3], intensity: 2 })];
    return {
      scene: new Scene({ environment: null }).add(...meshes, ...lights),
      camera: new OrthographicCamera({ height: 4, position: [0, 0, 5] }),
      update(time) {
        for (const mesh of meshes) [mesh.pitch, mesh.yaw] = [0.4, 0.35 + time / 2];
      },
    };
  },
};
