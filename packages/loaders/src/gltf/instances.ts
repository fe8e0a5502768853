import { mat4, quat } from '@tercet/math';
import { inSlices, type Steps } from '@tercet/math/internal';
import { allFinite } from '../mesh/finite.ts';
import type { JsonObject } from '../text/json-object.ts';
import { isAllZeros } from './accessors.ts';
import type { Gltf } from './document.ts';
import type { GeometrySource } from './primitives.ts';

export const MATRIX_BYTES = 64;
/** Of instances that all lie in one place, more than this add nothing to a picture, even if they are translucent. */
const MOST_COINCIDENT_INSTANCES = 256;

const attributesOf = (node: JsonObject) => node.extension('EXT_mesh_gpu_instancing')?.object('attributes');

/** How many instances a node's `EXT_mesh_gpu_instancing` asks for, if it has that extension. */
export function declaredInstances(node: JsonObject, gltf: Gltf): number | undefined {
  const attributes = attributesOf(node);
  const [first] = attributes?.keys() ?? [];
  return first === undefined ? undefined : attributes?.item(first, gltf.accessors).whole('count');
}

/** The matrices, 16 numbers each, of a node's `EXT_mesh_gpu_instancing`. */
export function* readInstances({ gltf, accessors }: GeometrySource, node: JsonObject): Steps<Float32Array | undefined> {
  const [attributes, declared] = [attributesOf(node), declaredInstances(node, gltf)];
  if (!attributes || declared === undefined) return undefined;
  const transforms = ['TRANSLATION', 'ROTATION', 'SCALE'].flatMap(
    (name) => attributes.optionalItem(name, gltf.accessors) ?? [],
  );
  const count = transforms.every(isAllZeros) ? Math.min(declared, MOST_COINCIDENT_INSTANCES) : declared;
  gltf.reading.spend('modelBytes', MATRIX_BYTES * count);
  const column = (name: string, fallback: number[]) => {
    const accessor = attributes.optionalItem(name, gltf.accessors);
    if (!accessor) return () => fallback;
    const [size, values] = [accessors.sizeOf(accessor, fallback.length), accessors.floats(accessor)];
    if (values.length < count * size) throw attributes.fault(`has too few values for ${count} instances`, name);
    if (!allFinite(values.subarray(0, count * size))) throw attributes.fault('has values that are not finite', name);
    return (i: number) => values.subarray(i * size, (i + 1) * size);
  };
  const [position, rotation, scale] = [
    column('TRANSLATION', [0, 0, 0]),
    column('ROTATION', [0, 0, 0, 1]),
    column('SCALE', [1, 1, 1]),
  ];
  const matrices = new Float32Array(16 * count);
  const matrix = mat4.identity();
  yield* inSlices(count, (start, end) => {
    for (let i = start; i < end; i++) {
      matrices.set(mat4.compose(position(i), quat.normalize(rotation(i)), scale(i), matrix), 16 * i);
    }
  });
  return matrices;
}
