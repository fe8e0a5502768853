// After `install`, uses the parts of Tercet and of three.js that ask what their host is. It runs in the assets' folder.
import { readFileSync } from 'node:fs';
import {
  createRenderer,
  decodeImage,
  encodeImage,
  isBlank,
  loadModel,
  PerspectiveCamera,
  Scene,
  savePng,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { install } from 'tercet/soft-webgpu';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

install({ root: '.' }); // loaders may read the files under this folder

const renderer = await createRenderer({ backend: cpu(), width: 32, height: 32 });
const scene = new Scene().add(await loadModel('draco.glb'));
renderer.render(scene, PerspectiveCamera.framing(scene));
const picture = await renderer.readPixels();
renderer.dispose();
await savePng('host.png', picture);
const files = [readFileSync('host.png')];
for (const format of ['jpeg', 'webp']) files.push(await encodeImage(picture, { format }));
const blank = await Promise.all(files.map(async (bytes) => isBlank(await decodeImage(bytes))));

// The decoder's workers are left running, and must not keep the process alive.
const loader = new GLTFLoader().setDRACOLoader(new DRACOLoader().setDecoderPath('draco/'));
const [knot] = (await loader.loadAsync('draco.glb')).scene.children;
const refusal = await loader.loadAsync('prying.gltf').catch((error) => error.message);

console.log(
  JSON.stringify({ blank, indices: knot.geometry.index.count, texture: knot.material.map.image.width, refusal }),
);
