import {
  AmbientLight,
  boxGeometry,
  DirectionalLight,
  GridHelper,
  LambertMaterial,
  LineHelper,
  Mesh,
  ShadowMap,
  torusGeometry,
} from 'tercet';
import { box, cylinder, ShapeNode, sphere } from 'tercet/sdf';
import type { Example } from '../example.ts';
import { lookingAt } from './looking-at.ts';
import { pump } from './pump.ts';

export const part: Example = {
  about: 'A pump housing of 50 nodes, whose bore changes with time and compiles nothing.',
  create() {
    const node = new ShapeNode(pump(), { color: '#e9b872' });
    const update = (time: number) => {
      node.shape = pump(0.25 + 0.08 * Math.sin(2 * time));
    };
    return { ...lookingAt(3.8, node), update };
  },
};

export const normalsWithZUp: Example = {
  about: 'Normals as colours, with Z up, on a background of its own.',
  samples: 1,
  create: () => lookingAt(3.4, new ShapeNode(pump(), { shading: 'normals', up: 'z', background: '#402838' })),
};

export const outOfSteps: Example = {
  about: 'With few and short steps, rays near edges give up and are pink. The light comes from behind and below.',
  samples: 1,
  create() {
    const settings = {
      maxSteps: 18,
      stepScale: 0.8,
      tolerance: 0.004,
      normalSpacing: 0.04,
      lightDirection: [-1, -1, -3],
    };
    return lookingAt(3.8, new ShapeNode(pump(), settings));
  },
};

export const meshed: Example = {
  about: 'The mesh of a shape, drawn in place of marching it.',
  create() {
    const bite = sphere(0.8).translate([0.9, 0.6, 0.7]);
    const shape = box([2, 1.2, 1.5]).subtract([cylinder({ radius: 0.35, height: 2 }).translate([-0.4, 0, 0]), bite]);
    return lookingAt(3.4, new ShapeNode(shape, { mesh: { cells: 16 }, color: '#9be38a' }));
  },
};

export const partBoxes: Example = {
  about: 'The box around each part of a shape, in the colour of its index.',
  create() {
    const shape = box([2.2, 0.7, 1.6])
      .union(sphere(0.6).translate([-0.4, 0.5, 0]), { round: 0.2 })
      .subtract(cylinder({ radius: 0.3, height: 1.4 }).rotate('x', 0.4).translate([0.6, 0, 0.2]));
    return lookingAt(3.2, new ShapeNode(shape, { showBounds: true }));
  },
};

export const amongMeshes: Example = {
  about: 'A shape pierced by a mesh and a wire, casting a shadow on a floor.',
  create() {
    const shape = box(1.3, { round: 0.1 }).subtract(sphere(0.82), { round: 0.04 });
    const ring = new Mesh(torusGeometry({ radius: 0.7, tube: 0.16 }), new LambertMaterial({ color: 'tomato' }));
    ring.position = [0.6, 0.3, 0.2];
    const floor = new Mesh(boxGeometry(), new LambertMaterial({ color: '#8899aa' }), { scale: [4, 0.1, 4] });
    floor.position = [0, -0.75, 0];
    return lookingAt(
      3.8,
      new ShapeNode(shape, { color: '#ffe66d', scale: [1, 1, -1.2], lightDirection: [2, 3, 1] }),
      ring,
      floor,
      new LineHelper([-1.8, 0.9, 0.8], [1.5, -0.5, -0.6], { color: 'cyan', width: 3 }),
      new GridHelper({ size: 3, divisions: 3, color: 'white', position: [0, -0.3, 0] }),
      new DirectionalLight({ position: [2, 3, 1], intensity: 2.4, shadow: new ShadowMap({ size: 256 }) }),
      new AmbientLight({ intensity: 0.6 }),
    );
  },
};
