import {
  boxGeometry,
  createImage,
  loadModel,
  Mesh,
  PbrMaterial,
  PerspectiveCamera,
  planeGeometry,
  quat,
  Scene,
  Splats,
  sphereGeometry,
  Texture,
  Transparency,
  torusKnotGeometry,
  UnlitMaterial,
} from 'tercet';
import type { Example } from '../example.ts';

const translucent = (color: string, opacity: number, doubleSided = false) =>
  new PbrMaterial({ color, opacity, doubleSided, roughness: 0.7, transparency: new Transparency() });

export const orderedTransparency: Example = {
  about: 'Nested shells, a knot that overlaps itself, and a pane that cuts through them before an opaque bar.',
  create() {
    const shells = ['crimson', 'limegreen', 'royalblue'].map(
      (color, i) =>
        new Mesh(sphereGeometry({ radius: 1 - 0.3 * i, segments: 20 }), translucent(color, 0.5), {
          position: [-1, 0.2, 0],
        }),
    );
    const knot = new Mesh(torusKnotGeometry({ segments: 48, tubeSegments: 8 }), translucent('gold', 0.6), {
      position: [1.1, 0, 0],
      scale: 0.6,
    });
    const pane = new Mesh(planeGeometry({ width: 4, height: 2 }), translucent('lightcyan', 0.35, true));
    const bar = new Mesh(boxGeometry({ width: 4, height: 0.2, depth: 0.2 }), new PbrMaterial({ color: 'white' }));
    Object.assign(pane, { pitch: -0.9, roll: 0.1 });
    Object.assign(bar, { position: [0, 0, -1.6], roll: -0.3 });
    const camera = new PerspectiveCamera({ position: [0.5, 0.8, 4.9], target: [0, 0, 0] });
    return { scene: new Scene().add(...shells, knot, pane, bar), camera };
  },
};

export const thinMask: Example = {
  about: 'A masked wire fence whose wires are thinner than a pixel.',
  create() {
    const image = createImage(512, 512, { fill: [1, 0.85, 0] });
    for (let i = 0; i < 512 * 512; i++) {
      const [x, y] = [i % 512, Math.floor(i / 512)];
      image.data[4 * i + 3] = (x + y) % 64 < 2 || (x - y + 512) % 128 < 2 ? 255 : 0;
    }
    const material = new UnlitMaterial({
      map: new Texture(image),
      alphaMode: 'mask',
      transparency: new Transparency(),
    });
    const fence = Object.assign(new Mesh(planeGeometry({ width: 2.6, height: 2.2 }), material), { yaw: 0.5 });
    const ball = new Mesh(sphereGeometry({ radius: 1.8 }), new PbrMaterial({ color: 'teal' }), {
      position: [0.6, 0, -2.5],
    });
    return {
      scene: new Scene().add(fence, ball),
      camera: new PerspectiveCamera({ position: [0, 0.3, 3.6], target: [0, 0, 0] }),
    };
  },
};

const SIGNS = [
  { name: 'dot', color: '0.9 0.1 0.1', left: 1.2, bottom: 0.9, right: 2, top: 1.4 },
  { name: 'wall', color: '0.2 0.4 0.9', left: 0, bottom: 0, right: 4, top: 2.6 },
  { name: 'sign', color: '0.9 0.8 0.1', left: 0.7, bottom: 0.6, right: 2.9, top: 1.9 },
];

export const decals: Example = {
  about: 'A loaded wall with a sign exactly in its plane, and a patch on the sign that comes first in the file.',
  async create() {
    const faces = SIGNS.map(({ name, left, bottom, right, top }) => {
      const corners = [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
      ].map(([x, y]) => `v ${x} ${y} ${0.37 * x - 0.11 * y}\n`);
      return `usemtl ${name}\n${corners.join('')}f -4 -3 -2 -1\n`;
    });
    const bytes = (text: string) => new TextEncoder().encode(text);
    const files = { 'wall.mtl': bytes(SIGNS.map(({ name, color }) => `newmtl ${name}\nKd ${color}\n`).join('')) };
    const scene = new Scene().add(await loadModel(bytes(`mtllib wall.mtl\n${faces.join('')}`), { files }));
    return { scene, camera: PerspectiveCamera.framing(scene, { direction: [0.2, 0.3, 1] }) };
  },
};

export const splats: Example = {
  about: 'A ring of long Gaussian splats whose colours change with the direction of view, around an opaque ball.',
  create() {
    const angles = Array.from({ length: 60 }, (_, i) => (i / 60) * 2 * Math.PI);
    const ring = new Splats({
      positions: angles.flatMap((angle) => [1.5 * Math.cos(angle), 0.35 * Math.sin(3 * angle), 1.5 * Math.sin(angle)]),
      scales: angles.flatMap((_, i) => [0.04, 0.15 + 0.05 * (i % 4), 0.07]),
      rotations: angles.flatMap((angle) => quat.fromEuler(2 * angle, -angle, 0.4)),
      colors: angles.flatMap((angle, i) => [0.6 + 0.4 * Math.cos(angle), 0.6 + 0.4 * Math.sin(angle), i % 2, 0.85]),
      harmonics: angles.flatMap((_, i) => Array.from({ length: 45 }, (_, k) => (((7 * i + 5 * k) % 11) - 5) / 50)),
    });
    const ball = new Mesh(sphereGeometry({ radius: 0.8 }), new PbrMaterial({ color: 'silver' }), {
      position: [0.2, 0.1, 0],
    });
    return {
      scene: new Scene().add(ring, ball),
      camera: new PerspectiveCamera({ position: [0.6, 1.8, 3.8], target: [0, -0.2, 0] }),
    };
  },
};
