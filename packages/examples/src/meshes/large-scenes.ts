import {
  boxGeometry,
  coneGeometry,
  Geometry,
  InstancedMesh,
  LambertMaterial,
  Mesh,
  mat4,
  OrthographicCamera,
  PbrMaterial,
  quat,
  torusGeometry,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, stillLife } from './still-life.ts';

export const instances: Example = {
  about: 'One instanced mesh with a matrix and a colour for each copy. Every third is mirrored.',
  samples: 1,
  create() {
    const cones = new InstancedMesh(
      coneGeometry({ radius: 0.3, height: 0.9, segments: 10 }),
      new PbrMaterial({ roughness: 0.7 }),
      30,
    );
    for (let i = 0; i < cones.count; i++) {
      const place = [0.75 * (i % 6) - 1.9, -0.5, 0.75 * Math.floor(i / 6) - 2];
      cones.setMatrixAt(i, mat4.compose(place, quat.fromEuler(0, i, 0.3), [i % 3 ? 1 : -1, 1.6 - i / 30, 1]));
      cones.setColorAt(i, `hsl(${11 * i} 70% 60%)`);
    }
    cones.yaw = -0.2;
    return staged(cones, ground());
  },
};

export const batching: Example = {
  about: 'A field of 2,500 meshes over two geometries and three materials, most of it out of view.',
  create() {
    const geometries = [
      boxGeometry({ width: 0.5, height: 0.5, depth: 0.5 }),
      coneGeometry({ radius: 0.3, segments: 8 }),
    ];
    const materials = ['#e85', '#5b9', '#79e8'].map((color) => new LambertMaterial({ color }));
    const { scene } = staged();
    for (let i = 0; i < 2500; i++) {
      const position = [0.7 * (i % 50) - 17, ((i * 7) % 5) / 10, 0.7 * Math.floor(i / 50) - 17];
      scene.add(new Mesh(geometries[i % 7 < 3 ? 1 : 0], materials[i % 3], { position }));
    }
    return { scene, camera: new OrthographicCamera({ height: 3.5, position: [3, 6, 7], target: [0, 0, 0], far: 20 }) };
  },
};

export const materialGroups: Example = {
  about: 'Three materials over five ranges of one mesh, with a gap that is not drawn.',
  create() {
    const { positions, normals, indices, triangleCount } = torusGeometry({
      radius: 1.1,
      tube: 0.5,
      segments: 24,
      tubeSegments: 12,
    });
    const count = (3 * triangleCount) / 6;
    const groups = [0, 1, 3, 4, 5].map((sixth, i) => ({ start: sixth * count, count, material: i % 3 }));
    const materials = [
      new PbrMaterial({ color: 'tomato', doubleSided: true }),
      new LambertMaterial({ color: 'skyblue', shading: 'flat' }),
      new PbrMaterial({ color: '#fd4a' }),
    ];
    const geometry = new Geometry({ positions, normals, indices, groups });
    return staged(new Mesh(geometry, materials, { position: [0, 0.15, 0.8], scale: 0.7 }), ground());
  },
};

export const farFromTheOrigin: Example = {
  about: 'A scene a thousandth of the usual size, a billion times its own size from the origin.',
  create() {
    const posed = staged(
      ...stillLife(new PbrMaterial({ color: 'peru', shading: 'flat' }), new PbrMaterial({ color: 'slateblue' })),
      ground(),
    );
    posed.scene.add(posed.camera);
    Object.assign(posed.scene, { position: [1e6, -2e6, 3e6], scale: 1e-3 });
    posed.camera.near = 1e-3;
    return posed;
  },
};
