import { Mesh, OrthographicCamera, PerspectiveCamera, Scene, Texture, UnlitMaterial } from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';
import { blocks } from './blocks.ts';
import { knot } from './knot.ts';
import { panel } from './panel.ts';

export const nearPlane: Example = {
  about: 'The near plane cuts a knot open, and the far plane cuts it off.',
  samples: 1,
  create: () => ({
    scene: knot(true),
    camera: new PerspectiveCamera({ position: [0, 0, 2], near: 1.6, far: 2.6, fov: 0.9 }),
  }),
};

export const behindTheEye: Example = {
  about: 'A floor and a wall that pass behind the camera and far beyond the sides of the picture.',
  loose: 'SwiftShader interpolates from corners behind the eye that it has first snapped to its grid.',
  create() {
    const material = new UnlitMaterial({ map: new Texture(testCard(32, 32)) });
    const floor = new Mesh(panel(0, 3), material, { position: [0.5, -1, -2], scale: 7 });
    const wall = new Mesh(panel(0, 3), material, { position: [-2, 1, -1], scale: [9, 3, 1] });
    floor.pitch = -Math.PI / 2;
    wall.yaw = 1.3;
    const camera = new PerspectiveCamera({ position: [0, 0.6, 0], target: [-0.3, -0.5, -3], near: 1.2, fov: 1.3 });
    camera.roll = 0.15;
    return { scene: new Scene().add(floor, wall), camera };
  },
};

export const orthographic: Example = {
  about: 'An orthographic camera whose near plane passes through the scene.',
  samples: 1,
  create: () => ({
    ...blocks(0),
    camera: new OrthographicCamera({ height: 3.2, near: 3.9, far: 9, position: [1, 1, 5], target: [0.2, 0, 0] }),
  }),
};
