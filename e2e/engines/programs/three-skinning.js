// A skinned arm that an animation clip bends, under a spot light with shadows, on a transparent canvas.
import * as THREE from 'three/webgpu';

const BONES = 5;
const BONE_LENGTH = 0.6;

function createArm() {
  const height = (BONES - 1) * BONE_LENGTH;
  const geometry = new THREE.CylinderGeometry(0.12, 0.35, height, 24, 32).translate(0, height / 2, 0);
  const [indices, weights] = [[], []];
  for (let i = 0; i < geometry.attributes.position.count; i++) {
    const along = THREE.MathUtils.clamp(geometry.attributes.position.getY(i) / BONE_LENGTH, 0, BONES - 1.001);
    indices.push(Math.floor(along), Math.floor(along) + 1, 0, 0);
    weights.push(1 - (along % 1), along % 1, 0, 0);
  }
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(indices, 4));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));
  const arm = new THREE.SkinnedMesh(geometry, new THREE.MeshPhongMaterial({ color: 0xe0603a }));
  const bones = Array.from({ length: BONES }, (_, i) => Object.assign(new THREE.Bone(), { name: `bone${i}` }));
  for (const [i, bone] of bones.entries()) {
    bone.position.y = i ? BONE_LENGTH : 0;
    (bones[i - 1] ?? arm).add(bone);
  }
  arm.bind(new THREE.Skeleton(bones));
  return arm;
}

export async function setUp(canvas) {
  const renderer = new THREE.WebGPURenderer({ canvas, alpha: true });
  renderer.shadowMap.enabled = true;
  await renderer.init();

  const arm = createArm();
  const floor = new THREE.Mesh(new THREE.CircleGeometry(2.5, 48), new THREE.MeshLambertMaterial({ color: 0x88aacc }));
  floor.rotation.x = -Math.PI / 2;
  const lamp = new THREE.SpotLight(0xffffff, 90, 20, 0.6, 0.4);
  lamp.position.set(2, 5, 3);
  arm.castShadow = lamp.castShadow = floor.receiveShadow = true;
  const scene = new THREE.Scene().add(arm, floor, lamp, new THREE.AmbientLight(0xffffff, 0.5));

  const tracks = [1, 2, 3].map(
    (i) => new THREE.NumberKeyframeTrack(`bone${i}.rotation[z]`, [0, 0.1, 1], [0.2, 0.9, 0]),
  );
  const mixer = new THREE.AnimationMixer(arm);
  mixer.clipAction(new THREE.AnimationClip('bend', 1, tracks)).play();

  const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 0.1, 50);
  camera.position.set(0, 2.5, 5);
  camera.lookAt(0, 0.8, 0);
  await renderer.compileAsync(scene, camera);
  return (frame) => {
    mixer.setTime(frame / 60);
    renderer.render(scene, camera);
  };
}
