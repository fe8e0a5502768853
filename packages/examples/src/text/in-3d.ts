import {
  boxGeometry,
  Label,
  LambertMaterial,
  loadDefaultFont,
  Mesh,
  PerspectiveCamera,
  planeGeometry,
  Scene,
  Scene2D,
  Text,
} from 'tercet';
import type { Example } from '../example.ts';

export const labels: Example = {
  about: 'Text on the ground and on a wall, an upright billboard behind a box, labels in pixels, and a 2D overlay.',
  size: [260, 170],
  async create(renderer) {
    const font = await loadDefaultFont();
    const fixed = { font, units: 'world', facing: 'fixed' } as const;
    const ground = new Label('Far away\nand very\nnear', {
      ...fixed,
      size: 0.6,
      position: [1.3, -0.5, 0.5],
      color: 'lightskyblue',
    });
    const floor = new Mesh(planeGeometry({ width: 5, height: 4 }), new LambertMaterial({ color: '#456' }), {
      position: [0.5, -0.51, 0],
    });
    floor.pitch = ground.pitch = -Math.PI / 2;
    const scene = new Scene().add(
      new Mesh(boxGeometry(), new LambertMaterial({ color: 'tomato' }), { position: [-1, 0, 0] }),
      floor,
      ground,
      new Label('Wall', { ...fixed, size: 0.4, weight: 700, position: [-1, 0, 0.52] }),
      new Label('Behind', {
        font,
        units: 'world',
        facing: 'upright',
        size: 0.8,
        position: [-1, 0.5, -1.5],
        color: 'gold',
      }),
      new Label('12 px', { font, size: 12, position: [-1.5, -0.5, 0.5], anchorX: 1, outline: { width: 1.5 } }),
      new Label('through', { font, size: 10, position: [-0.9, -0.4, 0.3], depthTest: false, opacity: 0.7 }),
    );
    const camera = new PerspectiveCamera({ position: [0.8, 1.6, 4], target: [0, 0, 0] });
    const overlay = new Scene2D().add(
      new Text('Overlay', { font, x: 254, y: 4, anchorX: 1, shadow: { y: 1, blur: 2 } }),
    );
    return { draw: () => renderer.render([{ scene, camera }, { scene: overlay }]) };
  },
};
