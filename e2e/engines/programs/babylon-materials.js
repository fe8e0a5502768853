// Standard and PBR materials, with shadows and a glow layer.
import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera.js';
import { WebGPUEngine } from '@babylonjs/core/Engines/webgpuEngine.js';
import { GlowLayer } from '@babylonjs/core/Layers/glowLayer.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Texture } from '@babylonjs/core/Materials/Textures/texture.js';
import { Color3, Vector3 } from '@babylonjs/core/Maths/math.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { CreateTorus } from '@babylonjs/core/Meshes/Builders/torusBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';

export async function setUp(canvas, { assets, balls = 12, shadowSize = 1024 }) {
  const engine = new WebGPUEngine(canvas, { antialias: true });
  await engine.initAsync();
  const scene = new Scene(engine);
  const camera = new ArcRotateCamera('camera', 0, 1.05, 9, new Vector3(0, 0.3, 0), scene);
  new HemisphericLight('sky', Vector3.Up(), scene).intensity = 0.4;
  const sun = new DirectionalLight('sun', new Vector3(-1, -2, 1), scene);
  sun.autoCalcShadowZBounds = true;
  const shadows = new ShadowGenerator(shadowSize, sun);
  shadows.usePercentageCloserFiltering = true;

  const ground = CreateGround('ground', { width: 12, height: 12 }, scene);
  ground.material = new StandardMaterial('tiles', scene);
  ground.material.diffuseTexture = new Texture(`${assets}/tiles.jpg`, scene);
  ground.receiveShadows = true;

  for (let i = 0; i < balls; i++) {
    const ball = CreateSphere(`ball ${i}`, { diameter: 1.3, segments: 24 }, scene);
    const angle = (2 * Math.PI * i) / balls;
    ball.position.set(3 * Math.cos(angle), 0.8, 3 * Math.sin(angle));
    ball.material = Object.assign(new PBRMaterial(`finish ${i}`, scene), {
      albedoColor: Color3.FromHSV((360 * i) / balls, 0.7, 0.9),
      metallic: (i % 3) / 4,
      roughness: 0.35 + (i % 4) / 8,
    });
    shadows.addShadowCaster(ball);
  }

  const ring = CreateTorus('ring', { diameter: 2, thickness: 0.25, tessellation: 48 }, scene);
  ring.position.y = 1.4;
  ring.material = Object.assign(new StandardMaterial('neon', scene), { emissiveColor: new Color3(1, 0.35, 0.1) });
  shadows.addShadowCaster(ring);
  new GlowLayer('glow', scene);

  await scene.whenReadyAsync(true);
  return (frame) => {
    camera.alpha = 0.4 + frame * 0.02;
    ring.rotation.x = 0.5 + frame * 0.05;
    engine.beginFrame();
    scene.render();
    engine.endFrame();
  };
}
