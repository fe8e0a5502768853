import {
  createImage,
  Geometry,
  gradientTexture,
  Mesh,
  PbrMaterial,
  PhongMaterial,
  type PixelColor,
  planeGeometry,
  RenderTexture,
  setPixel,
  Texture,
  UnlitMaterial,
} from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';
import { ground, staged, stillLife, sun } from './still-life.ts';

const SIDE = 32;

/** A texture from a function of two triangle waves, each from -1 to 1. */
function woven(colorAt: (u: number, v: number) => PixelColor): Texture {
  const image = createImage(SIDE, SIDE);
  const wave = (texel: number) => Math.abs((texel % 16) - 8) / 4 - 1;
  for (let y = 0; y < SIDE; y++) for (let x = 0; x < SIDE; x++) setPixel(image, x, y, colorAt(wave(x), wave(y)));
  return new Texture(image, { mipFilter: 'none' });
}

const dimples = () => woven((u, v) => [0.5 + 0.2 * u, 0.5 + 0.2 * v, 0.95]);

export const pbrMaps: Example = {
  about: 'All five maps of a metallic-roughness material, with occlusion packed beside roughness and apart from it.',
  create() {
    const packed = woven((u, v) => [0.8 + 0.2 * u, 0.7 + 0.2 * v, 0.5 + 0.5 * u]);
    const maps = {
      map: new Texture(testCard(SIDE, SIDE), { mipFilter: 'none' }),
      normalMap: dimples(),
      emissiveMap: gradientTexture({ colors: ['black', 'black', '#840'], size: 16, mipFilter: 'none' }),
      metallicRoughnessMap: packed,
      emissive: 'white',
      metallic: 1,
      roughness: 1,
    };
    const apart = new PbrMaterial({ ...maps, occlusionMap: woven((_, v) => [0.6 + 0.4 * v, 0, 0]), normalScale: 0.5 });
    const [, ball, block] = stillLife(new PbrMaterial({ ...maps, occlusionMap: packed }), apart);
    ball.position = [-0.9, 0.1, 0.4];
    ball.scale = 1.5;
    return staged(ball, block, ground(new PbrMaterial(maps)));
  },
};

export const normalMaps: Example = {
  about: 'One normal map with tangents and without, on the front, mirrored, and on the back.',
  create() {
    const plain = planeGeometry({ width: 1.3, height: 1.3 });
    const { positions, normals, uvs, indices } = plain;
    const tangents = Array.from({ length: 4 * plain.vertexCount }, (_, i) => [1, 0, 0, 1][i % 4]);
    const material = new PhongMaterial({ color: '#b96', normalMap: dimples(), doubleSided: true });
    const tiles = [plain, new Geometry({ positions, normals, uvs, indices, tangents })].flatMap((geometry, row) =>
      [
        [1, 1, 1],
        [-1, 1, 1],
        [-1, 1, -1],
      ].map(
        (scale, column) => new Mesh(geometry, material, { position: [1.4 * column - 1.3, 0.6 - 1.4 * row, 0], scale }),
      ),
    );
    return staged(...tiles, sun());
  },
};

export const textureTransforms: Example = {
  about: 'Maps that are moved, turned and scaled, and one on the second set of coordinates.',
  create() {
    const texture = new Texture(testCard(SIDE, SIDE), { mipFilter: 'none' });
    const { positions, uvs, indices } = planeGeometry({ width: 2, height: 1.4 });
    const geometry = new Geometry({ positions, uvs, indices, uvs1: uvs?.map((_, i) => 0.6 * uvs[i ^ 1]) });
    const maps = [
      { offset: [0.25, 0.5] },
      { rotation: 0.4 },
      { scale: [1.5, -1], rotation: -0.3, offset: [0.1, 0] },
      { uvSet: 1 },
    ] as const;
    const place = (i: number) => [2.1 * (i & 1) - 1, 0.6 - 1.5 * (i >> 1), 0];
    return staged(
      ...maps.map(
        (map, i) => new Mesh(geometry, new UnlitMaterial({ map: { texture, ...map } }), { position: place(i) }),
      ),
    );
  },
};

export const renderedMap: Example = {
  about: 'A render texture as the colour and the glow of lit meshes.',
  create(renderer) {
    const target = new RenderTexture({ width: 48, height: 36 });
    const inner = staged(...stillLife(new UnlitMaterial({ color: 'gold' }), new UnlitMaterial({ color: 'tomato' })));
    const material = new PbrMaterial({ map: target, emissiveMap: target, emissive: '#555', roughness: 0.8 });
    const outer = staged(stillLife(material)[2], ground(material));
    return {
      draw() {
        renderer.render(inner.scene, inner.camera, { target, background: 'steelblue' });
        renderer.render(outer.scene, outer.camera);
      },
    };
  },
};
