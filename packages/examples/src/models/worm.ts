import { cylinderGeometry, encodePng, quat } from 'tercet';
import { testCard } from '../test-card.ts';

/** The files of a glTF model with a texture, a skin of two joints, a morph target and a clip that moves them. */
export async function wormFiles(): Promise<Record<string, Uint8Array>> {
  const files: Record<string, Uint8Array> = { 'skin.png': await encodePng(testCard(32, 32)) };
  const lists = { buffers: [] as object[], bufferViews: [] as object[], accessors: [] as object[] };
  const accessor = (numbers: ArrayLike<number> = [], size = 1, isWhole = false) => {
    const { buffer, byteLength } = isWhole ? Uint16Array.from(numbers) : Float32Array.from(numbers);
    const index = lists.accessors.length;
    files[`${index}.bin`] = new Uint8Array(buffer);
    lists.buffers.push({ uri: `${index}.bin`, byteLength });
    lists.bufferViews.push({ buffer: index, byteLength });
    const type = size === 1 ? 'SCALAR' : `VEC${size}`;
    lists.accessors.push({
      bufferView: index,
      componentType: isWhole ? 5123 : 5126,
      type,
      count: numbers.length / size,
    });
    return index;
  };

  const { positions, normals, uvs, indices } = cylinderGeometry({ radius: 0.5, height: 3, segments: 16, rings: 8 });
  const heights = Array.from(positions.filter((_, i) => i % 3 === 1));
  const upper = heights.map((y) => Math.min(1, Math.max(0, y / 1.5 + 0.5)));
  const primitive = {
    attributes: {
      POSITION: accessor(positions, 3),
      NORMAL: accessor(normals, 3),
      TEXCOORD_0: accessor(uvs, 2),
      JOINTS_0: accessor(
        upper.flatMap(() => [0, 1, 0, 0]),
        4,
        true,
      ),
      WEIGHTS_0: accessor(
        upper.flatMap((weight) => [1 - weight, weight, 0, 0]),
        4,
      ),
    },
    targets: [
      {
        POSITION: accessor(
          positions.map((x, i) => (i % 3 === 1 ? 0 : x * (1 - upper[Math.floor(i / 3)]))),
          3,
        ),
      },
    ],
    indices: accessor(indices, 1, true),
    material: 0,
  };
  const input = accessor([0, 1, 2]);
  const bends = accessor(
    [0, -1.2, 0].flatMap((angle) => quat.fromEuler(0, 0, angle)),
    4,
  );
  const animation = {
    samplers: [
      { input, output: bends },
      { input, output: accessor([0, 1, 0]) },
    ],
    channels: [
      { sampler: 0, target: { node: 2, path: 'rotation' } },
      { sampler: 1, target: { node: 0, path: 'weights' } },
    ],
  };
  const gltf = {
    asset: { version: '2.0' },
    nodes: [{ mesh: 0, skin: 0 }, { children: [2] }, {}],
    skins: [{ joints: [1, 2] }],
    meshes: [{ primitives: [primitive] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0, roughnessFactor: 0.7 } }],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ minFilter: 9729 }],
    images: [{ uri: 'skin.png' }],
    animations: [animation],
    ...lists,
  };
  return { ...files, 'worm.gltf': new TextEncoder().encode(JSON.stringify(gltf)) };
}
