// The knot of `mesh` with a million triangles and no texture.
import { LambertMaterial, Mesh } from 'tercet';
import * as THREE from 'three';
import { knot, toTercet } from '../sides/shapes.ts';
import { backendOf } from '../sides/tercet-backend.ts';
import { tercetStage } from '../sides/tercet-stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { cpuAgainst, onBothDrivers, type Settings, type Workload } from '../workload.ts';

const color = '#e0a050';
const STAGE = { samples: 1, ambient: true } as const;

const denseKnot = ({ amount }: Settings) => knot(1_000_000 * amount).deleteAttribute('uv');

export function tercet(settings: Settings) {
  const mesh = new Mesh(toTercet(denseKnot(settings)), new LambertMaterial({ color }));
  return tercetStage(settings, mesh, { ...STAGE, backend: backendOf(settings) });
}

export function three(settings: Settings) {
  return threeStage(settings, new THREE.Mesh(denseKnot(settings), new THREE.MeshLambertMaterial({ color })), STAGE);
}

export function workloads(): Workload[] {
  return [
    {
      name: 'dense',
      aim: 4.5,
      colorTolerance: 1,
      grows: { what: 'triangles', by: 'amount' },
      ...cpuAgainst(tercet, ...onBothDrivers('three.js', three)),
    },
  ];
}
