import {
  AmbientLight,
  type BackendFactory,
  createRenderer,
  DirectionalLight,
  type Node,
  PerspectiveCamera,
  Scene,
} from 'tercet';
import type { Drawing, Settings } from '../workload.ts';
import { AMBIENT, CAMERA_DISTANCE, FAR, FOV, LIGHT, LIGHT_POSITION, NEAR, type StageOptions, turnAt } from './stage.ts';
import { readerOf } from './tercet-reader.ts';

/** Draws a subject with Tercet, like three.js with no environment and no tone mapping. */
export async function tercetStage(
  { width, height }: Settings,
  subject: Node,
  { backend, samples, ambient }: StageOptions & { backend: BackendFactory },
  move = (frame: number): unknown => Object.assign(subject, { yaw: turnAt(frame) }),
): Promise<Drawing> {
  const renderer = await createRenderer({ backend, width, height, samples });
  const camera = new PerspectiveCamera({
    fov: (FOV * Math.PI) / 180,
    near: NEAR,
    far: FAR,
    position: [0, 0, CAMERA_DISTANCE],
  });
  const scene = new Scene({ environment: null, toneMapping: 'none' });
  scene.add(subject, new DirectionalLight({ intensity: LIGHT, position: LIGHT_POSITION }));
  if (ambient) scene.add(new AmbientLight({ intensity: AMBIENT }));
  return {
    draw(frame) {
      move(frame);
      renderer.render(scene, camera);
    },
    read: readerOf(renderer),
  };
}
