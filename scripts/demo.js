// What `npm start` renders, and the picture in the README.
import {
  checkerTexture,
  coneGeometry,
  createRenderer,
  cylinderGeometry,
  DirectionalLight,
  Mesh,
  PbrMaterial,
  PerspectiveCamera,
  Scene,
  ShadowMap,
  savePng,
  sphereGeometry,
  studioEnvironment,
  torusKnotGeometry,
} from 'tercet';
import { cpu } from 'tercet/cpu';

const [width, height] = [1200, 600];
const OUTPUT = 'out/demo.png';

const scene = new Scene({ environment: studioEnvironment(), environmentIntensity: 0.6 }).add(
  new Mesh(
    cylinderGeometry({ radius: 4, height: 0.2, segments: 128 }),
    new PbrMaterial({ map: checkerTexture({ cells: 14, colors: ['#e4e2dc', '#c2c4c8'] }), roughness: 0.8 }),
    { position: [0, -0.1, 0] },
  ),
  new Mesh(
    torusKnotGeometry({ radius: 0.85, tube: 0.3, segments: 320, tubeSegments: 40 }),
    new PbrMaterial({ color: '#ffc860', metallic: 1, roughness: 0.22 }),
    { position: [0, 1.55, 0] },
  ),
  new Mesh(sphereGeometry({ radius: 0.8, segments: 96 }), new PbrMaterial({ color: '#d8342c', roughness: 0.15 }), {
    position: [-2.4, 0.8, 0.9],
  }),
  new Mesh(
    coneGeometry({ radius: 0.8, height: 1.9, segments: 96 }),
    new PbrMaterial({ color: '#1f74d6', roughness: 0.4 }),
    {
      position: [2.4, 0.95, 0.7],
    },
  ),
  new DirectionalLight({ position: [-2.5, 5, 5], intensity: 1.9, shadow: new ShadowMap({ size: 2048 }) }),
);

const renderer = await createRenderer({ backend: cpu(), width, height });
renderer.render(
  scene,
  PerspectiveCamera.framing(scene, { direction: [0.1, 0.3, 1], aspect: width / height, margin: 0.03 }),
);
await savePng(OUTPUT, await renderer.readPixels());
renderer.dispose();
console.log(`Wrote ${OUTPUT}. Next: npm start -- render robot.glb -o robot.png`);
