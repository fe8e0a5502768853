// A torus knot of 100k triangles with a trilinear 1024² texture and Lambert shading.
import { LambertMaterial, Mesh, Texture } from 'tercet';
import * as THREE from 'three';
import { paint } from '../sides/paint.ts';
import { knot, toTercet } from '../sides/shapes.ts';
import { backendOf } from '../sides/tercet-backend.ts';
import { tercetStage } from '../sides/tercet-stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { cpuAgainst, onBothDrivers, onLavapipe, type Settings, type Workload } from '../workload.ts';

const TRIANGLES = 100_000;
const STAGE = { samples: 1, ambient: true } as const;

const tiles = () =>
  paint(1024, (u, v, grain) => {
    const light = ((u * 64) ^ (v * 8)) & 1 ? 0.9 : 0.45;
    return [light * (0.6 + 0.4 * u), light * (0.85 + 0.15 * grain), light * (1 - 0.6 * v)];
  });

export function tercet(settings: Settings) {
  const material = new LambertMaterial({ map: new Texture(tiles()) });
  const mesh = new Mesh(toTercet(knot(TRIANGLES * settings.amount)), material);
  return tercetStage(settings, mesh, { ...STAGE, backend: backendOf(settings) });
}

export function three(settings: Settings) {
  const { data, width, height } = tiles();
  const map = Object.assign(new THREE.DataTexture(data, width, height), {
    colorSpace: THREE.SRGBColorSpace,
    wrapS: THREE.RepeatWrapping,
    wrapT: THREE.RepeatWrapping,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
  const mesh = new THREE.Mesh(knot(TRIANGLES * settings.amount), new THREE.MeshLambertMaterial({ map }));
  return threeStage(settings, mesh, STAGE);
}

export function workloads(): Workload[] {
  return [
    {
      name: 'mesh',
      aim: 5,
      colorTolerance: 2,
      grows: { what: 'pixels', by: 'size' },
      ...cpuAgainst(tercet),
      // This is the one row in which a quick run starts lavapipe.
      peers: [onLavapipe(tercet), ...onBothDrivers('three.js', three)],
    },
  ];
}
