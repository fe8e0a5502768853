// A pump housing of 50 nodes, ray-marched with one ray to a pixel as it turns.
import { pump } from '@tercet/examples/pump';
import { type BackendFactory, createRenderer, PerspectiveCamera, Scene } from 'tercet';
import { ShapeNode } from 'tercet/sdf';
import { webgl as webglBackend } from 'tercet/webgl';
import { backendOf } from '../sides/tercet-backend.ts';
import { cpuAgainst, type Drawing, onBothDrivers, type Settings, type Workload } from '../workload.ts';

/** Radians to a frame. */
const TURN = 0.002;

async function marching(backend: BackendFactory, { width, height }: Settings): Promise<Drawing> {
  const renderer = await createRenderer({ backend, width, height, samples: 1 });
  const node = new ShapeNode(pump());
  const scene = new Scene().add(node);
  const camera = new PerspectiveCamera({ position: [2, 1.8, 3], target: [0, -0.1, 0] });
  return {
    draw(frame) {
      node.yaw = TURN * frame;
      renderer.render(scene, camera);
    },
    read: () => renderer.readPixels({ premultiplied: true }),
  };
}

export function tercet(settings: Settings): Promise<Drawing> {
  return marching(backendOf(settings), settings);
}

/** The same WGSL, which the WebGL backend gives to the driver as GLSL, in one draw. */
export function webgl(settings: Settings): Promise<Drawing> {
  return marching(webglBackend(), settings);
}

export function workloads(): Workload[] {
  return [
    {
      name: 'sdf',
      aim: 3,
      colorTolerance: 0.5,
      grows: { what: 'pixels', by: 'size' },
      ...cpuAgainst(tercet, ...onBothDrivers('WebGL', webgl)),
    },
  ];
}
