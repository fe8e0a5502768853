import {
  boxGeometry,
  LambertMaterial,
  Mesh,
  Node,
  OrthographicCamera,
  PerspectiveCamera,
  Scene,
  WireDrawing,
  Wires,
  type WiresOptions,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged } from '../meshes/still-life.ts';

/** A drawing whose units are the pixels of the picture, from its bottom left. */
function sheet(drawing: WireDrawing, options?: WiresOptions) {
  const camera = new OrthographicCamera({ height: 150, position: [100, 75, 100] });
  return { scene: new Scene().add(new Wires(drawing, options)), camera };
}

export const styles: Example = {
  about: 'Widths from a third of a pixel up, a colour for each end, dashes, dots and both kinds of cap.',
  samples: 1,
  create() {
    const drawing = new WireDrawing({ color: 'gold', endColor: 'deeppink' });
    [0.3, 1, 2, 5, 11, 20].forEach((width, i) => {
      const x = 8 + 3 * i * i;
      drawing.curve([x, 80], [x + 40, 110], [x + 5, 136], { width });
    });
    drawing.curve([12, 60], [70, 85], [130, 55], { width: 7, dash: [10, 12], color: 'cyan' });
    drawing.curve([12, 40], [70, 65], [130, 35], { width: 12, dash: [13, 5], cap: 'butt' });
    drawing.polyline(
      [
        [12, 14],
        [60, 28],
        [90, 10],
        [135, 16],
      ],
      { width: 9, dash: [0, 13], color: 'lime' },
    );
    drawing.polyline(
      [
        [150, 20],
        [188, 14],
        [172, 70],
      ],
      { width: 12, closed: true, color: '#8cf8', endColor: '#fff8' },
    );
    for (let i = 1; i < 5; i++) drawing.point([135 + 2.7 * i * i, 85 + 11 * i], { width: 1.7 * i * i, color: 'white' });
    return sheet(drawing);
  },
};

function tightTurns(): WireDrawing {
  return new WireDrawing({ width: 22, color: '#fc3a', endColor: '#3cfa' })
    .curve([20, 20], [25, 230], [50, 20])
    .curve([80, 20], [80, 240], [80, 60])
    .polyline([
      [112, 20],
      [125, 125],
      [128, 40],
      [185, 20],
    ])
    .polyline(
      Array.from({ length: 900 }, (_, i) => [168 + (i / 45) * Math.cos(i / 90), 100 + (i / 30) * Math.sin(i / 90)]),
      { width: 8 },
    );
}

export const cusps: Example = {
  about: 'Wide translucent wires around a hairpin, a true cusp, sharp corners and a spiral of tiny steps.',
  create: () => sheet(tightTurns()),
};

export const triangles: Example = {
  about: 'The debug view of the same wires, at a low density.',
  samples: 1,
  create: () => sheet(tightTurns(), { debug: true, density: 14 }),
};

export const depth: Example = {
  about: 'Wires in world units that pass through a box, behind and before each other, and along the ground.',
  create() {
    const drawing = new WireDrawing({ units: 'world', width: 0.12 })
      .line([-2, 0, 1.2], [1.8, 0.2, -1.4], { color: 'tomato', endColor: 'gold' })
      .curve([-1.5, -0.6, -1], [0, 3, 0], [1.2, -0.6, 1.6], { color: 'cyan', endColor: 'royalblue' })
      .line([-1.8, 0.7, -0.5], [2, 0.5, 1], { color: 'white', dash: [0.25, 0.25] })
      .polyline(
        [
          [-0.5, -0.5, 0.5],
          [0.5, -0.5, 0.5],
          [0.5, 0.5, 0.5],
          [-0.5, 0.5, 0.5],
        ],
        { closed: true, units: 'pixels', width: 2, color: 'black' },
      );
    return staged(
      new Mesh(boxGeometry(), new LambertMaterial({ color: 'mediumseagreen' })),
      ground(),
      new Wires(drawing),
    );
  },
};

export const nearPlane: Example = {
  about: 'Lines and curves that run from far ahead to behind the camera, and one that goes there and comes back.',
  create() {
    const drawing = new WireDrawing({ width: 3 });
    for (let i = -6; i <= 6; i++) {
      drawing.line([i / 2, -1, -60], [i / 2, -1, 9], {
        color: `hsl(${200 + 25 * i} 80% 60%)`,
        units: 'world',
        width: 0.25,
      });
    }
    drawing.curve([-3, 1.5, -8], [0.3, 0.2, 12], [4, 2, -9], { color: 'gold', endColor: 'red', width: 5 });
    drawing.curve([-6, 0, -20], [-1, 3, -4], [0.1, -0.2, 1], { dash: [6, 7] });
    drawing.line([0.8, 0.1, -90], [0.6, 0.05, 4], { units: 'world', width: 0.08, dash: [0.3, 0.3], cap: 'butt' });
    const camera = new PerspectiveCamera({ near: 0.5, fov: 1, target: [-0.1, -0.1, -1] });
    return { scene: new Scene().add(new Wires(drawing)), camera };
  },
};

export const parts: Example = {
  about: 'One drawing shown by forty nodes, each with its own moving transform, in one batch.',
  time: 0.6,
  create() {
    const petal = new WireDrawing({ width: 3, color: 'white', endColor: 'orchid' })
      .curve([0.2, 0, 0], [0.7, 0.5, 0.3], [1.2, 0, 0])
      .curve([1.2, 0, 0], [0.7, -0.2, 0], [0.2, 0, 0], { color: 'orchid', endColor: 'teal' });
    const flower = new Node({ position: [0.3, 0, 0] });
    for (let i = 0; i < 40; i++) flower.add(new Wires(petal, { scale: 0.4 + i / 30, position: [0, 0, -i / 50] }));
    const update = (time: number) => {
      for (const [i, part] of flower.children.entries())
        Object.assign(part, { roll: 2.4 * i + time, yaw: (-time * i) / 90 });
    };
    return {
      scene: new Scene().add(flower),
      camera: new PerspectiveCamera({ position: [0.5, -1, 3.4], target: [0, 0, 0] }),
      update,
    };
  },
};
