import { AmbientLight, DirectionalLight, type Object3D, PerspectiveCamera, Scene, WebGLRenderer } from 'three';
import type { Drawing, Settings } from '../workload.ts';
import { AMBIENT, CAMERA_DISTANCE, FAR, FOV, LIGHT, LIGHT_POSITION, NEAR, type StageOptions, turnAt } from './stage.ts';
import { webglCanvas } from './webgl.ts';

/** Draws a subject with three.js. By default it turns a little in each frame. */
export function threeStage(
  settings: Settings,
  subject: Object3D,
  { samples, ambient }: StageOptions,
  move = (frame: number): unknown => subject.rotation.set(0, turnAt(frame), 0),
): Drawing & { canvas: HTMLCanvasElement } {
  const { canvas, gl, read } = webglCanvas(settings, samples);
  const renderer = new WebGLRenderer({ canvas, context: gl });
  renderer.setClearColor(0, 0);
  const camera = new PerspectiveCamera(FOV, settings.width / settings.height, NEAR, FAR);
  camera.position.z = CAMERA_DISTANCE;
  const light = new DirectionalLight('white', LIGHT);
  light.position.fromArray(LIGHT_POSITION);
  const scene = new Scene().add(subject, light);
  if (ambient) scene.add(new AmbientLight('white', AMBIENT));
  return {
    draw(frame) {
      move(frame);
      renderer.render(scene, camera);
    },
    read,
    canvas,
  };
}
