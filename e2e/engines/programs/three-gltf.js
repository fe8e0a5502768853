// A textured GLB and physical materials, lit by a prefiltered room.
import { RoomEnvironment } from 'three/addons/environments/RoomEnvironment.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import * as THREE from 'three/webgpu';

export async function setUp(canvas, { assets, environmentSize = 256 }) {
  const renderer = new THREE.WebGPURenderer({ canvas, antialias: true });
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  await renderer.init();

  const scene = new THREE.Scene();
  const room = new THREE.PMREMGenerator(renderer).fromScene(new RoomEnvironment(), 0.04, 0.1, 100, {
    size: environmentSize,
  });
  scene.environment = scene.background = room.texture;
  scene.backgroundBlurriness = 0.4;
  scene.backgroundIntensity = 0.3;

  const { scene: knot } = await new GLTFLoader().loadAsync(`${assets}/knot.glb`);
  scene.add(knot);
  const finishes = [
    { color: 0xd9a441, metalness: 1, roughness: 0.3, iridescence: 0.6 },
    { color: 0x501030, roughness: 0.8, sheen: 1, sheenColor: 0xff99cc, sheenRoughness: 0.4 },
  ];
  for (const [i, finish] of finishes.entries()) {
    const ball = new THREE.Mesh(new THREE.SphereGeometry(0.7, 48, 24), new THREE.MeshPhysicalMaterial(finish));
    ball.position.x = i ? 2.1 : -2.1;
    scene.add(ball);
  }

  const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.1, 50);
  camera.position.set(0, 0.8, 4.8);
  camera.lookAt(0, 0, 0);
  return (frame) => {
    knot.rotation.y = frame * 0.05;
    renderer.render(scene, camera);
  };
}
