// A galaxy whose stars a TSL compute shader moves, drawn as sprites from the same buffer.
import { cos, Fn, hash, instancedArray, instanceIndex, mix, sin, uv, vec3 } from 'three/tsl';
import * as THREE from 'three/webgpu';

export async function setUp(canvas, { stars = 2000 }) {
  const renderer = new THREE.WebGPURenderer({ canvas });
  await renderer.init();

  const positions = instancedArray(stars, 'vec3');
  const scatter = Fn(() => {
    const radius = hash(instanceIndex).mul(2).add(0.1);
    const angle = instanceIndex
      .mod(3)
      .toFloat()
      .mul(2.094)
      .add(radius.mul(2))
      .add(hash(instanceIndex.add(stars)).mul(0.7));
    positions.element(instanceIndex).assign(vec3(cos(angle), 0, sin(angle)).mul(radius));
  })().compute(stars);
  const orbit = Fn(() => {
    const position = positions.element(instanceIndex);
    position.addAssign(vec3(position.z, 0, position.x.negate()).normalize().mul(0.03));
  })().compute(stars);
  renderer.compute(scatter);

  const material = new THREE.SpriteNodeMaterial({ blending: THREE.AdditiveBlending, depthWrite: false });
  material.positionNode = positions.toAttribute();
  material.colorNode = mix(vec3(1, 0.5, 0.2), vec3(0.2, 0.3, 1), positions.toAttribute().length().div(2));
  material.opacityNode = uv().distance(0.5).smoothstep(0, 0.5).oneMinus().mul(0.3);
  material.scaleNode = vec3(0.14).xy;
  const galaxy = Object.assign(new THREE.Sprite(material), { count: stars, frustumCulled: false });
  const scene = new THREE.Scene().add(galaxy);
  scene.background = new THREE.Color(0x05050f);

  const camera = new THREE.PerspectiveCamera(45, canvas.width / canvas.height, 0.1, 50);
  camera.position.set(0, 3, 3.2);
  camera.lookAt(0, -0.3, 0);
  return () => {
    renderer.compute(orbit);
    renderer.render(scene, camera);
  };
}
