import { loadModel, PerspectiveCamera, Scene } from 'tercet';
import type { Example } from '../example.ts';
import { wormFiles } from './worm.ts';

export const animatedGltf: Example = {
  about: 'One skinned and morphed glTF model, at rest and at two moments of its clip.',
  time: 0.5,
  async create() {
    const files = await wormFiles();
    const worms = await Promise.all([0, 1, 2].map(() => loadModel(files['worm.gltf'], { files })));
    for (const [i, worm] of worms.entries()) worm.position = [2 * i - 2.3, 0, 0];
    return {
      scene: new Scene().add(...worms),
      camera: new PerspectiveCamera({ position: [0.3, 1.2, 5.8], target: [0, 0, 0] }),
      update(time) {
        for (const [i, worm] of worms.entries()) worm.animate(i * time);
      },
    };
  },
};

/** A concave wall of one material, behind a translucent pane and a triangle with colours of its own. */
const OBJ = `mtllib room.mtl
v 0 0 0\nv 4 0 0\nv 4 1 0\nv 1.5 1.2 0\nv 2 3 0\nv 0 3 0
usemtl brick
f 1 2 3 4 5 6
v 1 0.5 0.5\nv 3.5 0.5 0.5\nv 3.5 2.5 0.2\nv 1 2.5 0.2
usemtl glass
f -4 -3 -2 -1
v 2.5 1.5 -0.5 1 0 0\nv 4.2 1.3 -0.5 0 1 0\nv 3.8 3.1 -0.5 0 0 1
usemtl
f -3 -2 -1
`;
const MTL = 'newmtl brick\nKd 0.8 0.35 0.2\nnewmtl glass\nKd 0.4 0.8 1\nd 0.5\n';

export const obj: Example = {
  about: 'An OBJ model with a concave polygon, a translucent material and vertex colours.',
  async create() {
    const bytes = (text: string) => new TextEncoder().encode(text);
    const scene = new Scene().add(await loadModel(bytes(OBJ), { files: { 'room.mtl': bytes(MTL) } }));
    return { scene, camera: PerspectiveCamera.framing(scene, { direction: [0.3, 0.2, 1] }) };
  },
};
