import {
  Bloom,
  boxGeometry,
  checkerTexture,
  createImage,
  imageEnvironment,
  Mesh,
  MipmappedRenderTexture,
  PbrMaterial,
  PerspectiveCamera,
  type Pixmap,
  Scene,
  Scene2D,
  Skybox,
  Sprite,
  sphereGeometry,
  Texture,
  torusGeometry,
  UnlitMaterial,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, stillLife, sun } from './still-life.ts';

export const bloom: Example = {
  about: 'Two rings that are far brighter than white, and glow.',
  create() {
    const ring = (emissive: string, emissiveIntensity: number, position: number[]) =>
      new Mesh(
        torusGeometry({ radius: 0.6, tube: 0.06 }),
        new PbrMaterial({ color: 'black', emissive, emissiveIntensity }),
        { position },
      );
    const block = new Mesh(boxGeometry(), new PbrMaterial({ color: '#456' }), { position: [0.7, -0.5, 0.6] });
    const posed = staged(
      ring('#0cf', 12, [-0.9, 0.1, 0]),
      ring('#f62', 30, [0.9, 0, -0.5]),
      block,
      ground(new PbrMaterial({ color: '#223' })),
    );
    posed.scene.bloom = new Bloom();
    return posed;
  },
};

function toneMapped(toneMapping: Scene['toneMapping']): Example {
  return {
    about: `Strong colours under a strong light, fitted to the screen by the tone mapping ${toneMapping}.`,
    create() {
      const materials = ['#f20', '#04f', '#fc0'].map((color) => new PbrMaterial({ color, roughness: 0.6 }));
      const posed = staged(...stillLife(...materials), ground(), sun());
      Object.assign(posed.scene, { toneMapping, exposure: 3 });
      return posed;
    },
  };
}

export const agx = toneMapped('agx');
export const aces = toneMapped('aces');

/** A dusk with a low sun, over ground in stripes. */
function dusk(): Pixmap {
  const image = createImage(128, 64, { depth: 'float' });
  for (let i = 0; i < 128 * 64; i++) {
    const [x, y] = [i % 128, i >> 7];
    const sun = 6 / (1 + ((x - 38) ** 2 + (y - 26) ** 2) ** 2 / 40);
    const sky = [0.1 + (y / 32) ** 3 + sun, 0.2 + 0.3 * (y / 32) ** 3 + 0.7 * sun, 0.6 - y / 80 + 0.3 * sun];
    image.data.set([...(y < 32 ? sky : [0.05, x & 4 ? 0.16 : 0.08, 0.04]), 1], 4 * i);
  }
  return image;
}

export const skybox: Example = {
  about: 'One environment as a background: from its own map, sharp, and blurred.',
  size: [240, 120],
  create(renderer) {
    const image = dusk();
    const environment = imageEnvironment(image);
    const camera = new PerspectiveCamera({ position: [0, 0, 4], fov: 1.4 });
    const views = [{ map: new Texture(image) }, {}, { blur: 0.4 }].map((options, i) => {
      const ball = new Mesh(sphereGeometry(), new PbrMaterial({ metallic: 1, roughness: 0.3 }), {
        position: [0, -1, 0],
      });
      const scene = new Scene({ environment, environmentRotation: 0.2 }).add(ball, new Skybox(options));
      return { scene, camera, viewport: { x: 80 * i, y: 0, width: 80, height: 120 } };
    });
    return { draw: () => renderer.render(views) };
  },
};

export const mipmappedTarget: Example = {
  about: 'A render texture of an odd size with mip levels, which turn its checks grey as it shrinks.',
  create(renderer) {
    const target = new MipmappedRenderTexture({ width: 201, height: 150 });
    const checks = new Sprite(checkerTexture({ size: 256, cells: 32, colors: ['gold', 'navy'] }), {
      rotation: 0.2,
      x: 20,
      y: -40,
    });
    const material = new UnlitMaterial({ map: target });
    const scene = new Scene();
    for (let i = 0; i < 5; i++) {
      const size = 2.4 / 1.7 ** i;
      scene.add(
        new Mesh(boxGeometry(), material, {
          position: [2.1 - 2 * size, 0.3 * i - 0.2, -0.01 * i],
          scale: [size, size, 0.001],
        }),
      );
    }
    const camera = PerspectiveCamera.framing(scene, { direction: [0, 0, 1], aspect: 4 / 3, margin: 0 });
    return {
      draw() {
        renderer.render(new Scene2D().add(checks), undefined, { target, background: 'teal' });
        renderer.render(scene, camera);
      },
    };
  },
};
