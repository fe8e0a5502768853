import { type Geometry, type Node, Skin } from '@tercet/scene';
import { allFinite } from '../mesh/finite.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { GeometrySource } from './primitives.ts';

/** Returns a function that gives the `Skin` for a geometry, having checked that the skin has all of its joints. */
export function skinReader({ gltf, accessors }: GeometrySource, nodeOf: (node: JsonObject) => Node) {
  const read = once((skin: JsonObject) => {
    const joints = skin.items('joints', gltf.nodes).map(nodeOf);
    const accessor = skin.optionalItem('inverseBindMatrices', gltf.accessors);
    if (!accessor) return new Skin(joints);
    const length = joints.length * accessors.sizeOf(accessor, 16);
    const matrices = accessors.floats(accessor).subarray(0, length);
    if (matrices.length < length || !allFinite(matrices)) throw skin.fault('needs a finite matrix for each joint');
    return new Skin(joints, matrices);
  });
  const highestJoint = once(
    ({ joints }: Geometry) => joints?.reduce((highest, joint) => Math.max(highest, joint), 0) ?? 0,
  );
  const jointCount = once((skin: JsonObject) => skin.items('joints', gltf.nodes).length);
  return (skin: JsonObject, geometry: Geometry): Skin => {
    const [highest, count] = [highestJoint(geometry), jointCount(skin)];
    if (highest >= count) throw skin.fault(`has ${count} joints, counted from 0, and a mesh uses joint ${highest}`);
    return read(skin);
  };
}
