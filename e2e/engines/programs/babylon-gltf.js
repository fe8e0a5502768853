// A GLB from Babylon's own loader, drawn by the engine's render loop.
import { pathToFileURL } from 'node:url';
import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { PointLight } from '@babylonjs/core/Lights/pointLight.js';
import { AppendSceneAsync } from '@babylonjs/core/Loading/sceneLoader.js';
import { Vector3 } from '@babylonjs/core/Maths/math.js';
import { Scene } from '@babylonjs/core/scene.js';
import '@babylonjs/loaders/glTF/2.0/glTFLoader.js';
import '@babylonjs/loaders/glTF/2.0/Extensions/KHR_materials_clearcoat.js';

export async function setUp(canvas, { assets }) {
  const engine = new WebGPUEngine(canvas);
  await engine.initAsync();
  const scene = new Scene(engine);
  const camera = new ArcRotateCamera('camera', 0, 1.3, 3.8, Vector3.Zero(), scene);
  camera.attachControl();
  new HemisphericLight('sky', Vector3.Up(), scene).intensity = 0.8;
  new PointLight('lamp', new Vector3(2, 3, 4), scene).intensity = 40;
  await AppendSceneAsync(pathToFileURL(`${assets}/knot.glb`).href, scene);
  await scene.whenReadyAsync();
  engine.runRenderLoop(() => scene.render());
  return (frame) => {
    camera.alpha = 1.4 + frame * 0.05;
  };
}
