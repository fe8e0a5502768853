import {
  Color,
  EquirectangularReflectionMapping,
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
  const loader = new GLTFLoader().setKTX2Loader(new KTX2Loader().setTranscoderPath('basis/').detectSupport(renderer));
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
  scene.add((await loader.loadAsync(url)).scene);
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
