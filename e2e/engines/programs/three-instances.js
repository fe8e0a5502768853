// A field of instanced blocks that cast shadows on a textured floor.
import * as THREE from 'three/webgpu';

export async function setUp(canvas, { assets, rows = 40, shadowSize = 1024 }) {
  const renderer = new THREE.WebGPURenderer({ canvas });
  renderer.shadowMap.enabled = true;
  await renderer.init();

  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0xbcd4e6);
  scene.fog = new THREE.Fog(0xbcd4e6, 12, 30);
  const sun = new THREE.DirectionalLight(0xfff2dd, 3);
  sun.position.set(6, 9, 3);
  sun.castShadow = true;
  sun.shadow.mapSize.setScalar(shadowSize);
  sun.shadow.normalBias = 0.05;
  Object.assign(sun.shadow.camera, { left: -8, right: 8, top: 8, bottom: -8, far: 30 });
  scene.add(sun, new THREE.HemisphereLight(0xffffff, 0x444466, 1));

  const map = await new THREE.TextureLoader().loadAsync(`${assets}/tiles.jpg`);
  map.colorSpace = THREE.SRGBColorSpace;
  const floor = new THREE.Mesh(new THREE.PlaneGeometry(24, 24), new THREE.MeshStandardMaterial({ map }));
  floor.rotation.x = -Math.PI / 2;
  floor.receiveShadow = true;

  const pitch = 10 / rows;
  const geometry = new THREE.BoxGeometry(pitch * 0.6, pitch * 1.5, pitch * 0.6);
  const blocks = new THREE.InstancedMesh(geometry, new THREE.MeshStandardMaterial({ roughness: 0.5 }), rows * rows);
  blocks.castShadow = blocks.receiveShadow = true;
  for (let i = 0; i < blocks.count; i++) blocks.setColorAt(i, new THREE.Color().setHSL(i / blocks.count, 0.6, 0.6));
  scene.add(floor, blocks);

  const camera = new THREE.PerspectiveCamera(45, canvas.width / canvas.height, 0.5, 50);
  camera.position.set(7, 6, 9);
  camera.lookAt(0, 0, 0);
  const matrix = new THREE.Matrix4();
  return (frame) => {
    for (let i = 0; i < blocks.count; i++) {
      const [x, z] = [(i % rows) * pitch - 5, Math.floor(i / rows) * pitch - 5];
      const y = 1.3 + 0.6 * Math.sin(Math.hypot(x, z) * 1.2 - frame * 0.1);
      blocks.setMatrixAt(i, matrix.makeRotationY(x + frame * 0.02).setPosition(x, y, z));
    }
    blocks.instanceMatrix.needsUpdate = true;
    renderer.render(scene, camera);
  };
}
