// JavaScript time per frame for 10k moving meshes over 10 geometries and 10 colours, on a tiny target. Each is culled
// and sorted by itself, except in `submit3d:instanced`, where both sides write a matrix for each. The peers do less than
// Tercet: BatchedMesh takes finished matrices and has no nodes, and InstancedMesh does not work out its bounds again.
import { type BackendFactory, InstancedMesh, LambertMaterial, Mesh, mat4, Node, quat, vec3 } from 'tercet';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';
import * as THREE from 'three';
import { toTercet } from '../sides/shapes.ts';
import { swarm } from '../sides/swarm.ts';
import { tercetStage } from '../sides/tercet-stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { onBothDrivers, type Settings, type Workload } from '../workload.ts';

const STAGE = { samples: 1, ambient: true } as const;
const Z = [0, 0, 1];

function tercet(settings: Settings, backend: BackendFactory) {
  const { count, shapes, colors, colorOf, mover } = swarm(settings);
  const [geometries, paints] = [shapes.map(toTercet), colors.map((color) => new LambertMaterial({ color }))];
  const meshes = Array.from({ length: count }, (_, i) => new Mesh(geometries[i % shapes.length], paints[colorOf(i)]));
  const group = new Node();
  for (const mesh of meshes) group.add(mesh);
  const move = mover((i, x, y, z, roll) => {
    vec3.set(x, y, z, meshes[i].position);
    quat.fromAxisAngle(Z, roll, meshes[i].rotation);
  });
  return tercetStage(settings, group, { ...STAGE, backend }, move);
}

export const tercetWebgl = (settings: Settings) => tercet(settings, webgl());
export const tercetWebgpu = (settings: Settings) => tercet(settings, webgpu());

export function tercetInstanced(settings: Settings) {
  const { count, shapes, colors, colorOf, mover } = swarm(settings);
  const [kinds, paint, matrix] = [shapes.length, new LambertMaterial(), mat4.identity()];
  const meshes = shapes.map((shape) => new InstancedMesh(toTercet(shape), paint, count / kinds));
  for (let i = 0; i < count; i++) meshes[i % kinds].setColorAt(Math.floor(i / kinds), colors[colorOf(i)]);
  const move = mover((i, x, y, z, roll) => {
    matrix[0] = matrix[5] = Math.cos(roll);
    matrix[1] = Math.sin(roll);
    matrix[4] = -matrix[1];
    matrix[12] = x;
    matrix[13] = y;
    matrix[14] = z;
    meshes[i % kinds].setMatrixAt(Math.floor(i / kinds), matrix);
  });
  return tercetStage(settings, new Node().add(...meshes), { ...STAGE, backend: webgl() }, move);
}

export function three(settings: Settings) {
  const { count, shapes, colors, colorOf, mover } = swarm(settings);
  const paints = colors.map((color) => new THREE.MeshLambertMaterial({ color }));
  const meshes = Array.from({ length: count }, (_, i) => new THREE.Mesh(shapes[i % shapes.length], paints[colorOf(i)]));
  const group = new THREE.Group();
  for (const mesh of meshes) group.add(mesh);
  const move = mover((i, x, y, z, roll) => {
    meshes[i].position.set(x, y, z);
    meshes[i].rotation.z = roll;
  });
  return threeStage(settings, group, STAGE, move);
}

export function threeBatched(settings: Settings) {
  const { count, shapes, colors, colorOf, mover } = swarm(settings);
  const [room, matrix] = [1000, new THREE.Matrix4()];
  const batch = new THREE.BatchedMesh(count, room, room, new THREE.MeshLambertMaterial());
  batch.frustumCulled = false;
  const ids = shapes.map((shape) => batch.addGeometry(shape));
  for (let i = 0; i < count; i++) {
    batch.setColorAt(batch.addInstance(ids[i % ids.length]), new THREE.Color(colors[colorOf(i)]));
  }
  const move = mover((i, x, y, z, roll) => batch.setMatrixAt(i, matrix.makeRotationZ(roll).setPosition(x, y, z)));
  return threeStage(settings, batch, STAGE, move);
}

export function threeInstanced(settings: Settings) {
  const { count, shapes, colors, colorOf, mover } = swarm(settings);
  const [kinds, paint, matrix] = [shapes.length, new THREE.MeshLambertMaterial(), new THREE.Matrix4()];
  const meshes = shapes.map((shape) => new THREE.InstancedMesh(shape, paint, count / kinds));
  for (let i = 0; i < count; i++) {
    meshes[i % kinds].setColorAt(Math.floor(i / kinds), new THREE.Color(colors[colorOf(i)]));
  }
  for (const mesh of meshes) {
    mesh.frustumCulled = false;
    mesh.instanceMatrix.setUsage(THREE.DynamicDrawUsage);
  }
  const place = mover((i, x, y, z, roll) => {
    meshes[i % kinds].setMatrixAt(Math.floor(i / kinds), matrix.makeRotationZ(roll).setPosition(x, y, z));
  });
  return threeStage(settings, new THREE.Group().add(...meshes), STAGE, (frame) => {
    place(frame);
    for (const mesh of meshes) mesh.instanceMatrix.needsUpdate = true;
  });
}

export function workloads(): Workload[] {
  // Any smaller, and the cones are all edge, which drivers with 4 and 8 bits to a pixel draw differently.
  const contest = { size: [512, 288], submitOnly: true, colorTolerance: 4 } as const;
  const peers = [...onBothDrivers('three.js', three), ...onBothDrivers("three.js's BatchedMesh", threeBatched)];
  const [label, host] = ['Tercet WebGL', 'swiftshader'] as const;
  return [
    { ...contest, name: 'submit3d', aim: 3, tercet: { label, host, start: tercetWebgl }, peers },
    {
      ...contest,
      name: 'submit3d:webgpu',
      aim: 3,
      tercet: { label: 'Tercet WebGPU', host, start: tercetWebgpu },
      peers,
    },
    {
      ...contest,
      name: 'submit3d:instanced',
      aim: 1,
      tercet: { label, host, start: tercetInstanced },
      peers: onBothDrivers("three.js's InstancedMesh", threeInstanced),
    },
  ];
}
