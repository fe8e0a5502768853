import {
  AxesHelper,
  Billboard,
  BoxHelper,
  coneGeometry,
  GridHelper,
  LambertMaterial,
  LineHelper,
  Mesh,
  NormalMaterial,
  OrthographicCamera,
  PointHelper,
  Points,
  planeGeometry,
  Scene,
  sphereGeometry,
  Texture,
  torusGeometry,
  UnlitMaterial,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged } from '../meshes/still-life.ts';
import { testCard } from '../test-card.ts';

export const helpers: Example = {
  about: 'Axes, a grid, a bounding box, a line and a point marker that shows through a cone.',
  create() {
    const cone = new Mesh(coneGeometry({ radius: 0.6, height: 1.4 }), new LambertMaterial({ color: 'steelblue' }), {
      position: [0.8, 0.1, -0.2],
    });
    return staged(
      cone,
      new BoxHelper(cone),
      new GridHelper({ size: 6, divisions: 12, centerColor: 'white', position: [0, -0.6, 0] }),
      new AxesHelper({ position: [-1.2, -0.6, 0.5], width: 3 }),
      new LineHelper([-1.5, 1, 0], [0.8, 0.1, -0.2], { dash: [4, 5], color: 'white' }),
      new PointHelper({ position: [0.8, 0.1, -0.2], color: 'red', depthTest: false }),
    );
  },
};

function spiral(count: number, [x, y, z]: readonly number[]) {
  const each = (values: (t: number, turn: number) => number[]) =>
    Array.from({ length: count }, (_, i) => values(i / count, 2.4 * i)).flat();
  return {
    positions: each((t, turn) => [x + 0.7 * t * Math.cos(turn), y + 1.5 * t, z + 0.7 * t * Math.sin(turn)]),
    sizes: each((t) => [0.4 + t]),
    colors: each((t, turn) => [t, 0.5 + 0.45 * Math.sin(turn), 1 - t]),
  };
}

export const points: Example = {
  about: 'Points: round in world units, square in pixels, added as light, and with a map.',
  create: () =>
    staged(
      ground(),
      new Mesh(sphereGeometry({ radius: 0.4 }), new LambertMaterial(), { position: [-1.3, 0.4, 0.3] }),
      new Points(spiral(60, [-1.3, -0.5, 0]), { size: 0.16, units: 'world' }),
      new Points(spiral(50, [0.1, -0.5, -0.5]), { size: 4, shape: 'square' }),
      new Points(spiral(40, [1.4, -0.5, 0]), { size: 14, color: '#fa68', blend: 'add' }),
      new Points({ positions: [-0.6, -0.6, 1.4, 0.9, -0.5, 1.8] }, { size: 24, map: new Texture(testCard(32, 32)) }),
    ),
};

export const billboards: Example = {
  about: 'A row of cards that face the camera, and a row that stay upright, seen from above.',
  create() {
    const [card, material] = [
      planeGeometry(),
      new UnlitMaterial({ map: new Texture(testCard(16, 16), { mipFilter: 'none' }) }),
    ];
    const posed = staged(ground());
    for (let i = 0; i < 8; i++) {
      const [position, facing] = [[(i % 4) - 1.5, -0.3, i < 4 ? -0.8 : 1], i < 4 ? 'camera' : 'upright'] as const;
      posed.scene.add(
        Object.assign(new Billboard(card, material, { position, facing, scale: [0.6, 0.9, 1] }), { yaw: i }),
      );
    }
    posed.camera.position = [2, 3.5, 3];
    posed.camera.lookAt([0, -0.4, 0]);
    return posed;
  },
};

export const overlay: Example = {
  about: 'A second scene with its own camera and depth, above a first that is nearer.',
  create(renderer) {
    const below = staged(
      new Mesh(torusGeometry(), new LambertMaterial({ color: 'peru' }), { position: [0, 0, 2] }),
      ground(),
    );
    const compass = new Scene().add(
      new Mesh(sphereGeometry({ radius: 0.5 }), new NormalMaterial()),
      new AxesHelper({ width: 4 }),
    );
    const camera = new OrthographicCamera({ height: 2.2, position: [200, 150, -300], target: [0, 0, 0] });
    return {
      draw: () =>
        renderer.render([below, { scene: compass, camera, viewport: { x: 90, y: 30, width: 100, height: 100 } }]),
    };
  },
};
