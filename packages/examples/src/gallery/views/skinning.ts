import {
  colorToLinear,
  cylinderGeometry,
  Geometry,
  Mesh,
  mat4,
  Node,
  PbrMaterial,
  PerspectiveCamera,
  Scene,
  Skin,
  sphereGeometry,
} from 'tercet';
import { defineView } from 'tercet/view';

const [ARMS, BONES, LENGTH] = [55, 8, 2];
const BONE = LENGTH / BONES;

// One arm. Each vertex follows the two joints that it lies between.
const tube = cylinderGeometry({
  radius: 0.11,
  topRadius: 0.03,
  height: LENGTH,
  segments: 12,
  rings: 24,
});
const heights = Array.from(
  tube.positions.filter((_, i) => i % 3 === 1),
  (y) => y + LENGTH / 2,
);
const below = (height: number) => Math.min(BONES - 1, Math.floor(height / BONE));
const arm = new Geometry({
  positions: tube.positions.map((value, i) => (i % 3 === 1 ? value + LENGTH / 2 : value)),
  normals: tube.normals,
  indices: tube.indices,
  colors: heights.flatMap((y) =>
    colorToLinear(`hsl(${285 + 60 * y} ${62 + 18 * y}% ${38 + 15 * y}%)`),
  ),
  joints: heights.flatMap((y) => [below(y), below(y) + 1, 0, 0]),
  weights: heights.flatMap((y) => [1 - (y / BONE - below(y)), y / BONE - below(y), 0, 0]),
});
const bindPose = Array.from({ length: BONES + 1 }, (_, i) =>
  mat4.compose([0, -i * BONE, 0], [0, 0, 0, 1], [1, 1, 1]),
);

const flesh = new PbrMaterial({ roughness: 0.35 });
const bead = sphereGeometry({ radius: 0.06, segments: 12 });
const light = new PbrMaterial({ color: '#fff2c0', emissive: '#ffd98a' });
const body = new PbrMaterial({ color: '#7a2a98', roughness: 0.35 });
const scene = new Scene().add(
  new Mesh(sphereGeometry(), body, { scale: [0.72, 0.55, 0.72] }),
);

const skeletons = Array.from({ length: ARMS }, (_, n) => {
  const joints = bindPose.map((_, i) => new Node({ position: [0, i ? BONE : 0.4, 0] }));
  for (let i = 1; i <= BONES; i++) joints[i - 1].add(joints[i]);
  joints[BONES].add(new Mesh(bead, light));
  // The golden angle spreads the arms evenly.
  const socket = Object.assign(new Node(), {
    yaw: 2.39996 * n,
    pitch: 1.5 * Math.sqrt((n + 0.5) / ARMS),
  });
  scene.add(
    socket.add(joints[0]),
    new Mesh(arm, flesh, { skin: new Skin(joints, bindPose.flat()) }),
  );
  return joints;
});

export default defineView({
  scene,
  camera: new PerspectiveCamera({
    position: [0, 3.2, 8],
    target: [0, 0.85, 0],
    fov: 0.53,
    minAspect: 1.2,
  }),
  animated: true,
  parameters: {
    sway: { type: 'float', value: 0.24, min: 0, max: 0.6 },
    curl: { type: 'float', value: -0.06, min: -0.4, max: 0.4 },
    waves: { type: 'float', value: 0.7, min: 0, max: 2 },
  },
  update({ sway, curl, waves }, { time }) {
    for (const [n, joints] of skeletons.entries()) {
      for (const [i, joint] of joints.entries()) {
        const phase = 1.4 * time - waves * i + 0.16 * n;
        joint.pitch = curl + sway * Math.sin(phase);
        joint.roll = 0.6 * sway * Math.cos(0.7 * phase + n);
      }
    }
  },
});
