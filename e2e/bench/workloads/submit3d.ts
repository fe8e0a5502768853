// JavaScript time per frame for 10k moving meshes over 10 geometries and 10 materials, on a tiny target.
import { type BackendFactory, type Geometry, LambertMaterial, Mesh, Node, quat, vec3 } from 'tercet';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';
import * as THREE from 'three';
import { noise } from '../sides/paint.ts';
import { toTercet } from '../sides/shapes.ts';
import { tercetStage } from '../sides/tercet-stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { onBothDrivers, type Settings, type Workload } from '../workload.ts';

const STAGE = { samples: 1, ambient: true } as const;
const Z = [0, 0, 1];
const COLORS = [0xe6194b, 0x3cb44b, 0xffe119, 0x4363d8, 0xf58231, 0x911eb4, 0x46f0f0, 0xf032e6, 0xbcf60c, 0xfabebe];

/** Makes the meshes through a side's own classes, and returns them with the function that moves them all. */
function swarm<Shape, Paint, Member>(
  { amount }: Settings,
  toShape: (geometry: THREE.BufferGeometry) => Shape,
  toPaint: (color: number) => Paint,
  toMesh: (shape: Shape, paint: Paint) => Member,
  place: (mesh: Member, x: number, y: number, z: number, roll: number) => void,
) {
  const count = Math.round(10_000 * amount);
  const radius = 3.5 / Math.sqrt(count);
  // Few triangles, so that a software driver does not hold up the thread that is timed.
  const shapes = COLORS.map((_, i) => toShape(new THREE.ConeGeometry(radius, radius * (1.5 + i / 10), 3 + (i % 4))));
  const paints = COLORS.map(toPaint);
  const meshes = Array.from({ length: count }, (_, i) => toMesh(shapes[i % 10], paints[Math.floor(noise(i, 3) * 10)]));
  const homes = Float32Array.from({ length: count * 3 }, (_, i) => noise(i, 0) - 0.5);
  const move = (frame: number) => {
    for (let i = 0; i < count; i++) {
      const angle = i + 0.05 * frame;
      place(meshes[i], 5 * homes[3 * i] + 0.1 * Math.sin(angle), 2.8 * homes[3 * i + 1], homes[3 * i + 2], angle);
    }
  };
  return { meshes, move };
}

function tercet(settings: Settings, backend: BackendFactory) {
  const paint = (color: number) => new LambertMaterial({ color });
  const toMesh = (shape: Geometry, material: LambertMaterial) => new Mesh(shape, material);
  const { meshes, move } = swarm(settings, toTercet, paint, toMesh, (mesh, x, y, z, roll) => {
    vec3.set(x, y, z, mesh.position);
    quat.fromAxisAngle(Z, roll, mesh.rotation);
  });
  const group = new Node();
  for (const mesh of meshes) group.add(mesh);
  return tercetStage(settings, group, { ...STAGE, backend }, move);
}

export const tercetWebgl = (settings: Settings) => tercet(settings, webgl());
export const tercetWebgpu = (settings: Settings) => tercet(settings, webgpu());

export function three(settings: Settings) {
  const paint = (color: number) => new THREE.MeshLambertMaterial({ color });
  const toMesh = (shape: THREE.BufferGeometry, material: THREE.Material) => new THREE.Mesh(shape, material);
  const { meshes, move } = swarm(
    settings,
    (shape) => shape,
    paint,
    toMesh,
    (mesh, x, y, z, roll) => {
      mesh.position.set(x, y, z);
      mesh.rotation.z = roll;
    },
  );
  const group = new THREE.Group();
  for (const mesh of meshes) group.add(mesh);
  return threeStage(settings, group, STAGE, move);
}

export function workloads(): Workload[] {
  const contest = {
    aim: 3,
    // Any smaller, and the cones are all edge, which drivers with 4 and 8 bits to a pixel draw differently.
    size: [512, 288],
    submitOnly: true,
    colorTolerance: 4,
    peers: onBothDrivers('three.js', three),
  } as const;
  return [
    { ...contest, name: 'submit3d', tercet: { label: 'Tercet WebGL', host: 'swiftshader', start: tercetWebgl } },
    {
      ...contest,
      name: 'submit3d:webgpu',
      tercet: { label: 'Tercet WebGPU', host: 'swiftshader', start: tercetWebgpu },
    },
  ];
}
