// Glowing rings, with bloom and then a vignette.
import { bloom } from 'three/addons/tsl/display/BloomNode.js';
import { pass, screenUV, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';

export async function setUp(canvas, { rings = 5 }) {
  const renderer = new THREE.WebGPURenderer({ canvas });
  renderer.toneMapping = THREE.AgXToneMapping;
  await renderer.init();

  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x101828);
  for (let i = 0; i < rings; i++) {
    const color = new THREE.Color().setHSL(i / rings, 0.9, 0.5).multiplyScalar(i % 2 ? 0.6 : 4);
    const geometry = new THREE.TorusGeometry(0.5 + (1.2 * i) / rings, 0.05, 12, 64);
    scene.add(new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ color })));
  }
  const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.1, 50);
  camera.position.z = 5;

  const color = pass(scene, camera).getTextureNode();
  const vignette = screenUV.distance(0.5).smoothstep(0.3, 0.8).oneMinus();
  const pipeline = new THREE.RenderPipeline(renderer);
  pipeline.outputNode = vec4(color.add(bloom(color, 0.4, 0.2, 0.8)).rgb.mul(vignette), 1);
  return (frame) => {
    for (const [i, ring] of scene.children.entries()) ring.rotation.set(i * 0.5 + frame * 0.03, i * 0.9, 0);
    pipeline.render();
  };
}
