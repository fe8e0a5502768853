// Mends the GLB that Assimp writes, so that it means what the file that it came from meant.
import { decodeText } from '@tercet/files/internal';
import { toLinear } from '../mesh/srgb.ts';
import { CLAY } from '../model/plain-material.ts';

interface GlbMaterial {
  name?: string;
  pbrMetallicRoughness?: {
    baseColorFactor?: number[];
    baseColorTexture?: object;
    metallicFactor?: number;
    roughnessFactor?: number;
  };
  emissiveFactor?: number[];
  alphaMode?: string;
  doubleSided?: boolean;
  extensions?: object;
}

interface GlbJson {
  extensionsUsed?: string[];
  materials?: GlbMaterial[];
  nodes?: object[];
  scenes?: { nodes?: number[] }[];
}

/** A rotation and a scale for the whole model. */
export interface Placing {
  readonly rotation: readonly number[];
  readonly scale: number;
}

const JSON_LENGTH_OFFSET = 12;
const JSON_OFFSET = 20;

/** The names of the material that Assimp gives to meshes that have none. */
const STAND_IN = /^(DefaultMaterial|%%%DEFAULT)$/;

/** These formats have the materials of an MTL file, which Assimp copies into glTF's fields as they stand. */
function mendMaterial(material: GlbMaterial): void {
  const surface = material.pbrMetallicRoughness ?? {};
  const [red, green, blue, alpha] = surface.baseColorFactor ?? [1, 1, 1, 1];
  const color = STAND_IN.test(material.name ?? '') ? CLAY : [red, green, blue].map(toLinear);
  // Exporters disagree on whether 0 or 1 is opaque, and nobody means a part to be invisible.
  const opacity = alpha > 0 ? alpha : 1;
  // A map takes the place of the diffuse colour, where in glTF it would be multiplied by it.
  const baseColorFactor = [...(surface.baseColorTexture ? [1, 1, 1] : color), opacity];
  material.pbrMetallicRoughness = { metallicFactor: 0, ...surface, baseColorFactor };
  material.emissiveFactor = material.emissiveFactor?.map(toLinear);
  material.alphaMode = opacity < 1 ? 'BLEND' : 'OPAQUE';
  material.doubleSided = true;
  material.extensions = undefined;
}

export function mendGlb(glb: Uint8Array, { rotation, scale }: Placing): Uint8Array {
  const jsonEnd = JSON_OFFSET + new DataView(glb.buffer, glb.byteOffset).getUint32(JSON_LENGTH_OFFSET, true);
  const json: GlbJson = JSON.parse(decodeText(glb.subarray(JSON_OFFSET, jsonEnd)));
  // It lists extensions for which the file gave no cause.
  json.extensionsUsed = undefined;
  json.materials?.forEach(mendMaterial);
  for (const scene of json.scenes ?? []) {
    const count = json.nodes?.push({ children: scene.nodes, rotation, scale: [scale, scale, scale] });
    if (count) scene.nodes = [count - 1];
  }

  const text = new TextEncoder().encode(JSON.stringify(json));
  const paddedLength = 4 * Math.ceil(text.length / 4);
  const mended = new Uint8Array(JSON_OFFSET + paddedLength + glb.length - jsonEnd);
  mended.set(glb.subarray(0, JSON_OFFSET));
  mended.fill(32, JSON_OFFSET, JSON_OFFSET + paddedLength).set(text, JSON_OFFSET);
  mended.set(glb.subarray(jsonEnd), JSON_OFFSET + paddedLength);
  const view = new DataView(mended.buffer);
  view.setUint32(8, mended.length, true);
  view.setUint32(JSON_LENGTH_OFFSET, paddedLength, true);
  return mended;
}
