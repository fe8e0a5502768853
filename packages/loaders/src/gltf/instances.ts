import { mat4, quat } from '@tercet/math';
import { allFinite } from '../mesh/finite.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { GeometrySource } from './primitives.ts';

/** The matrices, 16 numbers each, of a node's `EXT_mesh_gpu_instancing`. */
export function readInstances({ gltf, accessors }: GeometrySource, node: JsonObject): Float32Array | undefined {
  const attributes = node.extension('EXT_mesh_gpu_instancing')?.object('attributes');
  const [first] = attributes?.keys() ?? [];
  if (!attributes || first === undefined) return undefined;
  const count = attributes.item(first, gltf.accessors).whole('count');
  gltf.reading.checkLimit('triangles', count);
  gltf.reading.spend('modelBytes', 64 * count);
  const column = (name: string, fallback: number[]) => {
    const accessor = attributes.optionalItem(name, gltf.accessors);
    if (!accessor) return () => fallback;
    const [size, values] = [accessors.sizeOf(accessor, fallback.length), accessors.floats(accessor)];
    if (values.length < count * size) throw attributes.fault(`has too few values for ${count} instances`, name);
    if (!allFinite(values)) throw attributes.fault('has values that are not finite', name);
    return (i: number) => values.subarray(i * size, (i + 1) * size);
  };
  const [position, rotation, scale] = [
    column('TRANSLATION', [0, 0, 0]),
    column('ROTATION', [0, 0, 0, 1]),
    column('SCALE', [1, 1, 1]),
  ];
  const matrices = new Float32Array(16 * count);
  const matrix = mat4.identity();
  for (let i = 0; i < count; i++)
    matrices.set(mat4.compose(position(i), quat.normalize(rotation(i)), scale(i), matrix), 16 * i);
  return matrices;
}
