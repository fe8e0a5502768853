import {
  Box3,
  DirectionalLight,
  HalfFloatType,
  Mesh,
  NeutralToneMapping,
  type Object3D,
  PerspectiveCamera,
  PlaneGeometry,
  PMREMGenerator,
  Scene,
  ShadowMaterial,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { GTAOPass } from 'three/addons/postprocessing/GTAOPass.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { RenderPass } from 'three/addons/postprocessing/RenderPass.js';
import type { Settings } from '../workload.ts';
import { CAMERA_DISTANCE, FAR, FOV, NEAR } from './stage.ts';
import { webglCanvas } from './webgl.ts';

/** Below a half, so that the check of covered pixels compares the models and not the shadows. */
const SHADOW_OPACITY = 0.4;

/** Draws a product shot as three.js's examples do: a room to light by, a shadow on the ground, and its GTAO pass. */
export function threeStudio(settings: Settings, subject: Object3D): HTMLCanvasElement {
  const { width, height } = settings;
  const { canvas, gl } = webglCanvas(settings, 1);
  const renderer = new WebGLRenderer({ canvas, context: gl });
  renderer.setClearColor(0, 0);
  renderer.toneMapping = NeutralToneMapping;
  renderer.shadowMap.enabled = true;
  const camera = new PerspectiveCamera(FOV, width / height, NEAR, FAR);
  camera.position.z = CAMERA_DISTANCE;

  subject.traverse((node) => {
    node.castShadow = true;
  });
  const light = new DirectionalLight('white', 0.5);
  light.position.set(-1, 5, 1);
  light.castShadow = true;
  const ground = new Mesh(new PlaneGeometry(10, 10), new ShadowMaterial({ opacity: SHADOW_OPACITY }));
  ground.rotation.x = -Math.PI / 2;
  ground.position.y = new Box3().setFromObject(subject).min.y;
  ground.receiveShadow = true;
  const scene = new Scene().add(subject, light, ground);
  scene.environment = new PMREMGenerator(renderer).fromScene(new RoomEnvironment()).texture;

  const composer = new EffectComposer(
    renderer,
    new WebGLRenderTarget(width, height, { samples: 4, type: HalfFloatType }),
  );
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new GTAOPass(scene, camera, width, height));
  composer.addPass(new OutputPass());
  composer.render();
  return canvas;
}
