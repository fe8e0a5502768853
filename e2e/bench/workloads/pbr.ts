// A model that fills the picture's height, with five 2048² maps, one light and four samples. The variant
// `glass` has transmission, a clear coat and sheen in one frame.
import {
  Clearcoat,
  loadModel,
  Mesh,
  Node,
  PbrMaterial,
  type PbrMaterialOptions,
  planeGeometry,
  Sheen,
  sphereGeometry,
  Transmission,
  Volume,
} from 'tercet';
import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { avocado, generatedModel } from '../models.ts';
import { backendOf } from '../sides/tercet-backend.ts';
import { tercetStage } from '../sides/tercet-stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { cpuAgainst, onBothDrivers, type Settings, type Workload } from '../workload.ts';

const STAGE = { samples: 4, ambient: false } as const;

export async function tercet(settings: Settings) {
  const model = new Node().add(await loadModel(settings.input));
  return tercetStage(settings, model, { ...STAGE, backend: backendOf(settings) });
}

export async function three(settings: Settings) {
  return threeStage(settings, (await new GLTFLoader().loadAsync(settings.input)).scene, STAGE);
}

/** Balls of frosted glass, car paint and velvet, as radius, position and colour. The glass stands before the others. */
const BALLS = {
  glass: { radius: 0.9, position: [0, 0, 1.1], color: '#e8f4ff' },
  paint: { radius: 1.1, position: [-1.3, 0, -0.6], color: '#b01020' },
  velvet: { radius: 1.1, position: [1.3, 0, -0.6], color: '#301060' },
} as const;
const WALL = { size: 40, z: -4, color: '#8090a0' };
const SEGMENTS = 64;
const GLASS_STAGE = { samples: 4, ambient: true } as const;
const sway = (frame: number) => 0.3 * Math.sin(0.05 * frame);

export function tercetGlass(settings: Settings) {
  const ball = ({ radius, position, color }: (typeof BALLS)[keyof typeof BALLS], options: PbrMaterialOptions) =>
    new Mesh(sphereGeometry({ radius, segments: SEGMENTS }), new PbrMaterial({ color, ...options }), { position });
  const subject = new Node().add(
    ball(BALLS.glass, { roughness: 0.2, transmission: new Transmission(), volume: new Volume({ thickness: 0.5 }) }),
    ball(BALLS.paint, { roughness: 0.5, clearcoat: new Clearcoat({ roughness: 0.1 }) }),
    ball(BALLS.velvet, { roughness: 1, sheen: new Sheen({ color: 'pink', roughness: 0.5 }) }),
    new Mesh(
      planeGeometry({ width: WALL.size, height: WALL.size }),
      new PbrMaterial({ color: WALL.color, roughness: 1 }),
      { position: [0, 0, WALL.z] },
    ),
  );
  const stage = { ...GLASS_STAGE, backend: backendOf(settings) };
  return tercetStage(settings, subject, stage, (frame) => Object.assign(subject, { yaw: sway(frame) }));
}

export function threeGlass(settings: Settings) {
  const ball = (
    { radius, position, color }: (typeof BALLS)[keyof typeof BALLS],
    options: THREE.MeshPhysicalMaterialParameters,
  ) => {
    const mesh = new THREE.Mesh(
      new THREE.SphereGeometry(radius, SEGMENTS, SEGMENTS / 2),
      new THREE.MeshPhysicalMaterial({ color, ...options }),
    );
    mesh.position.fromArray(position);
    return mesh;
  };
  const subject = new THREE.Group().add(
    ball(BALLS.glass, { roughness: 0.2, transmission: 1, thickness: 0.5 }),
    ball(BALLS.paint, { roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.1 }),
    ball(BALLS.velvet, { roughness: 1, sheen: 1, sheenColor: 'pink', sheenRoughness: 0.5 }),
    new THREE.Mesh(
      new THREE.PlaneGeometry(WALL.size, WALL.size),
      new THREE.MeshStandardMaterial({ color: WALL.color, roughness: 1 }),
    ).translateZ(WALL.z),
  );
  return threeStage(settings, subject, GLASS_STAGE, (frame) => subject.rotation.set(0, sway(frame), 0));
}

export function workloads(): Workload[] {
  const colorTolerance = 6;
  const contest = { aim: 3, colorTolerance, ...cpuAgainst(tercet, ...onBothDrivers('three.js', three)) };
  return [
    { ...contest, name: 'pbr', input: generatedModel, grows: { what: 'pixels', by: 'size' } },
    { ...contest, name: 'pbr:avocado', input: avocado },
    { name: 'pbr:glass', aim: 2, colorTolerance, ...cpuAgainst(tercetGlass, ...onBothDrivers('three.js', threeGlass)) },
  ];
}
