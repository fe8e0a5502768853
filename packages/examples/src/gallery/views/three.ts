import { create, createCanvas, install } from 'tercet/soft-webgpu';
import { defineView } from 'tercet/view';
import * as THREE from 'three/webgpu';

// This device is Tercet's CPU engine, even where the browser has a GPU.
// install() supplies what else of WebGPU is missing, so this also runs in Node.
install();
const adapter = await create().requestAdapter();
const device = await adapter?.requestDevice();
const canvas = createCanvas(1, 1);

// From here on it is three.js as you know it.
const renderer = new THREE.WebGPURenderer({ canvas, device, antialias: true });
await renderer.init();

const material = new THREE.MeshStandardMaterial({ metalness: 0.25 });
const knot = new THREE.Mesh(new THREE.TorusKnotGeometry(1, 0.3, 200, 24, 3, 4), material);
const key = new THREE.DirectionalLight('#fff2e0', 2.6);
const rim = new THREE.DirectionalLight('#ff6a8a', 4);
key.position.set(-2, 3, 4);
rim.position.set(4, -2, -1);
const sky = new THREE.HemisphereLight('#9fb8ff', '#30204a', 1.1);
const scene = new THREE.Scene().add(knot, key, rim, sky);
const camera = new THREE.PerspectiveCamera(30);

export default defineView({
  animated: true,
  parameters: {
    color: { type: 'color', value: '#3fc9b8' },
    roughness: { type: 'float', value: 0.3, min: 0.05, max: 1 },
    tilt: { type: 'float', value: -0.4, min: -1.6, max: 1.6 },
    zoom: { type: 'float', value: 1, min: 0.3, max: 5, place: 'sidebar' },
  },
  image({ color, roughness, tilt, zoom }, { width, height, time }) {
    material.color.setRGB(color[0], color[1], color[2], THREE.SRGBColorSpace);
    material.roughness = roughness;
    knot.rotation.set(tilt, 0.3, 0.3 * time);
    camera.aspect = width / height;
    camera.position.z = 8.5 / Math.min(1, camera.aspect);
    camera.zoom = zoom;
    camera.updateProjectionMatrix();
    renderer.setSize(width, height, false);
    renderer.render(scene, camera);
    return canvas.readPixels();
  },
});
