import {
  Color,
  EquirectangularReflectionMapping,
  LoadingManager,
  NeutralToneMapping,
  PerspectiveCamera,
  PMREMGenerator,
  Scene,
  WebGLRenderer,
} from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';

export interface Shot {
  readonly side: number;
  readonly background: string;
  readonly position: readonly number[];
  readonly rotation: readonly number[];
  /** Radians. */
  readonly fov: number;
  readonly near: number;
}

async function start() {
  const renderer = new WebGLRenderer({ antialias: true });
  renderer.toneMapping = NeutralToneMapping;
  const panorama = await new HDRLoader().loadAsync('panorama.hdr');
  panorama.mapping = EquirectangularReflectionMapping;
  const environment = new PMREMGenerator(renderer).fromEquirectangular(panorama).texture;
  const ktx2 = new KTX2Loader().setTranscoderPath('basis/').detectSupport(renderer);
  // Some files name a KTX2 image as a texture's own source, without KHR_texture_basisu.
  const loader = new GLTFLoader(new LoadingManager().addHandler(/\.ktx2$/i, ktx2)).setKTX2Loader(ktx2);
  return { renderer, environment, loader };
}

let started: ReturnType<typeof start> | undefined;

/** What three.js draws of a glTF file under the panorama, in rows from the top. */
export async function draw(
  url: string,
  { side, background, position, rotation, fov, near }: Shot,
): Promise<Uint8Array> {
  started ??= start();
  const { renderer, environment, loader } = await started;
  const scene = Object.assign(new Scene(), { environment, background: new Color(background) });
  const gltf = await loader.loadAsync(url);
  // three.js draws a model without any texture that it could not load, which would make it a poor judge.
  const lost = (await gltf.parser.getDependencies('texture')).indexOf(null);
  if (lost >= 0) throw new Error(`three.js could not load texture ${lost} of ${url}`);
  scene.add(gltf.scene);
  const camera = new PerspectiveCamera((180 * fov) / Math.PI, 1, near, 1000 * near);
  camera.position.fromArray(position);
  camera.quaternion.fromArray(rotation);
  renderer.setSize(side, side);
  renderer.render(scene, camera);
  const gl = renderer.getContext();
  const pixels = new Uint8Array(4 * side * side);
  for (let y = 0; y < side; y++) {
    gl.readPixels(0, side - 1 - y, side, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels.subarray(4 * side * y));
  }
  return pixels;
}
