/** Finds what an animation's channel changes, among the things that have been made of the file. */
import type { Mesh, Node } from '@tercet/scene';
import type { Keyframes, ValueTrack } from '@tercet/scene/internal';
import type { JsonObject } from '../text/json-object.ts';
import type { Gltf } from './document.ts';
import { findProperty } from './pointer-properties.ts';

/** What a glTF node has become: the node that carries its transform, and a mesh for each of its triangle primitives. */
export interface BuiltNode {
  readonly node: Node;
  readonly meshes: readonly Mesh[];
}

export type BuiltNodes = ReadonlyMap<JsonObject | undefined, BuiltNode>;

/** A track without its keyframes. */
export type Target =
  | { readonly target: Node; readonly property: 'position' | 'rotation' | 'scale' }
  | { readonly target: Mesh; readonly property: 'morphWeights' }
  | Omit<ValueTrack, keyof Keyframes>;

const NODE_POINTER = /^(\/nodes\/(\d+))\/(?:(translation|rotation|scale|weights)|weights\/(\d+))$/;

/** `path` is one of the four that core glTF has. Any other gives nothing. */
export function nodeTargets(built: BuiltNode | undefined, path: string): Target[] {
  if (!built) return [];
  if (path === 'translation') return [{ target: built.node, property: 'position' }];
  if (path === 'rotation' || path === 'scale') return [{ target: built.node, property: path }];
  const morphed = path === 'weights' ? built.meshes.filter((mesh) => mesh.morphWeights.length > 0) : [];
  return morphed.map((mesh) => ({ target: mesh, property: 'morphWeights' }));
}

function oneWeightTargets(built: BuiltNode | undefined, index: number): Target[] {
  return (built?.meshes ?? [])
    .filter((mesh) => index < mesh.morphWeights.length)
    .map((mesh) => ({
      target: mesh,
      property: 'morphWeights',
      size: 1,
      convert: ([weight]) => mesh.morphWeights.with(index, weight),
    }));
}

/** The value at a pointer in the file's JSON. The pointers that can be animated have no escapes. */
function valueAt(pointer: string, { root }: Gltf): unknown {
  const [, first, ...rest] = pointer.split('/');
  return rest.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], root.value(first));
}

/** A pointer that is not known gives a warning, and one into something that the file does not have is an error. */
export function pointerTargets(pointer: string, aim: JsonObject, gltf: Gltf, built: BuiltNodes): Target[] {
  const checkExists = (part: string) => {
    if (!valueAt(part, gltf)) throw aim.fault(`points into ${part}, which the file does not have`);
  };
  const [, node, index, path, weight] = NODE_POINTER.exec(pointer) ?? [];
  if (node) {
    checkExists(node);
    const made = built.get(gltf.nodes[Number(index)]);
    return path ? nodeTargets(made, path) : oneWeightTargets(made, Number(weight));
  }

  const found = findProperty(pointer);
  if (!found) gltf.reading.warn('unsupported-extension', `the animation of ${pointer} is not supported`);
  if (!found?.property) return [];
  const { extension, ...rest } = found.property;
  checkExists(extension ? pointer.slice(0, pointer.lastIndexOf('/')) : found.owner);
  // What was made may lack the property, as an unlit material lacks a roughness.
  return gltf.pointers.madeOf(found.owner).flatMap((made) => {
    const target: object | undefined = extension ? Reflect.get(made, extension) : made;
    return target && rest.property in target ? [{ ...rest, target }] : [];
  });
}
