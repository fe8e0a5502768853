import { Mesh, OrthographicCamera, PerspectiveCamera, Scene, Texture, UnlitMaterial } from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';
import { blocks } from './blocks.ts';
import { panel } from './panel.ts';

export const nearPlane: Example = {
  about: 'The near plane cuts solids open, and the far plane cuts one off.',
  create() {
    const posed = blocks();
    posed.scene.traverse((node) => {
      if (node instanceof Mesh) (node.material as UnlitMaterial).doubleSided = true;
    });
    return { ...posed, camera: new PerspectiveCamera({ position: [0.2, 0.3, 3], near: 2.3, far: 4.4, fov: 1 }) };
  },
};

export const behindTheEye: Example = {
  about: 'A floor and a wall that pass behind the camera and far beyond the sides of the picture.',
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
  create: () => ({
    ...blocks(),
    camera: new OrthographicCamera({ height: 3.2, near: 3.9, far: 9, position: [1, 1, 5], target: [0.2, 0, 0] }),
  }),
};
