import {
  AmbientLight,
  cylinderGeometry,
  Geometry,
  LambertMaterial,
  Mesh,
  mat4,
  Node,
  PbrMaterial,
  planeGeometry,
  ShadowMap,
  Skin,
  sphereGeometry,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, sun } from './still-life.ts';

const JOINTS = 4;
const BONE = 0.7;

/** A tube from the origin up, whose vertices are weighted to four joints by their distance from each. */
function limb(): Geometry {
  const { positions, normals, indices } = cylinderGeometry({
    radius: 0.3,
    height: JOINTS * BONE,
    segments: 16,
    rings: 16,
  });
  const raised = positions.map((value, i) => (i % 3 === 1 ? value + (JOINTS * BONE) / 2 : value));
  const joints = Array.from({ length: (4 * raised.length) / 3 }, (_, i) => i % 4);
  const weights = joints.map((joint, i) => Math.max(0, 1.4 - Math.abs(raised[3 * (i >> 2) + 1] / BONE - 0.5 - joint)));
  return new Geometry({ positions: raised, normals, indices, joints, weights });
}

export const skinning: Example = {
  about: 'Two limbs that share a geometry and bend by their own joints. One is mirrored, and both cast shadows.',
  time: 0.4,
  create() {
    const geometry = limb();
    const binds = Array.from({ length: JOINTS }, (_, i) =>
      mat4.compose([0, -BONE * i, 0], [0, 0, 0, 1], [1, 1, 1]),
    ).flat();
    const skins = [1, -1].map((side) => {
      const joints = [new Node({ position: [-1.3 * side, -1, 0.5 * side], scale: [side, 1, 1] })];
      while (joints.length < JOINTS) joints.push(new Node({ position: [0, BONE, 0] }));
      for (let i = 1; i < JOINTS; i++) joints[i - 1].add(joints[i]);
      return new Skin(joints, binds);
    });
    const limbs = skins.map(
      (skin, i) => new Mesh(geometry, new PbrMaterial({ color: i ? 'orchid' : 'coral' }), { skin }),
    );
    const light = Object.assign(sun(), { shadow: new ShadowMap({ size: 512 }) });
    return {
      ...staged(...limbs, ground(), light, new AmbientLight({ intensity: 0.6 })),
      update(time) {
        skins.forEach(({ joints }, i) => {
          for (const joint of joints.slice(1)) joint.roll = -0.75 * Math.sin(time + 1.2 - 1.1 * i);
        });
      },
    };
  },
};

export const morphTargets: Example = {
  about: 'Three blends of two morph targets on one geometry, above a sheet whose vertices are rewritten each frame.',
  time: 1,
  create() {
    const { positions, normals, indices } = sphereGeometry({ radius: 0.6, segments: 20 });
    const taller = {
      positions: positions.map((value, i) => (i % 3 === 1 ? value : 0)),
      normals: normals?.map((value, i) => (i % 3 === 1 ? -value / 2 : 0)),
    };
    const leaning = { positions: positions.map((_, i) => (i % 3 === 0 ? positions[i + 1] : 0)) };
    const geometry = new Geometry({ positions, normals, indices, morphTargets: [taller, leaning] });
    const material = new PbrMaterial({ color: 'goldenrod' });
    const blends = [
      [0, 0],
      [0.8, 0],
      [0.3, 0.7],
    ].map((morphWeights, i) => new Mesh(geometry, material, { morphWeights, position: [1.3 * i - 1.3, 0.3, 0] }));
    const sheet = ground(new LambertMaterial({ color: 'seagreen' }));
    sheet.geometry = planeGeometry({ width: 7, height: 5, columns: 9, rows: 6 });
    sheet.geometry.update({ normals: undefined });
    return {
      ...staged(...blends, sheet),
      update(time) {
        const heights = sheet.geometry.positions;
        for (let i = 2; i < heights.length; i += 3) heights[i] = 0.25 * Math.sin(time + i * i);
        sheet.geometry.update({ positions: heights });
      },
    };
  },
};
