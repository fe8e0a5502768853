import { RenderError } from '@tercet/commands';
import { AnimationClip, type Mesh, type Node, type Track } from '@tercet/scene';
import type { JsonObject } from '../text/json-object.ts';
import type { GeometrySource } from './primitives.ts';

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;
const TRANSFORMS = new Map([
  ['translation', 'position'],
  ['rotation', 'rotation'],
  ['scale', 'scale'],
] as const);

/** What a track takes on the heap beside its arrays, generously. */
const TRACK_BYTES = 512;

/** What a glTF node has become: the node that carries its transform, and a mesh for each of its triangle primitives. */
export interface BuiltNode {
  readonly node: Node;
  readonly meshes: readonly Mesh[];
}

/** Channels that aim at nothing in the scene, or at what only an extension can name, are passed over. */
export function readAnimation(
  { gltf, accessors }: GeometrySource,
  animation: JsonObject,
  built: ReadonlyMap<JsonObject | undefined, BuiltNode>,
): AnimationClip | undefined {
  const samplers = animation.objects('samplers');
  const tracks = animation.objects('channels').flatMap((channel): Track[] => {
    const aim = channel.required('target');
    const target = built.get(aim.optionalItem('node', gltf.nodes));
    const path = aim.text('path');
    const property = TRANSFORMS.get(path as 'scale');
    if (!target || !(property || path === 'weights')) return [];
    const sampler = channel.item('sampler', samplers);
    const keyframes = {
      times: accessors.floats(sampler.item('input', gltf.accessors)),
      values: accessors.floats(sampler.item('output', gltf.accessors)),
      interpolation: sampler.choice('interpolation', INTERPOLATIONS, 'LINEAR'),
    };
    // Tracks may share their arrays, but each is checked by itself.
    gltf.reading.spend(
      'modelBytes',
      (TRACK_BYTES + keyframes.values.byteLength) * (property ? 1 : target.meshes.length),
    );
    if (property) return [{ ...keyframes, target: target.node, property }];
    return target.meshes
      .filter((mesh) => mesh.morphWeights.length > 0)
      .map((mesh) => ({ ...keyframes, target: mesh, property: 'morphWeights' }));
  });
  try {
    return new AnimationClip({ name: animation.name || `animation ${animation.index}`, tracks });
  } catch (error) {
    if (!(error instanceof RenderError)) throw error;
    gltf.reading.warn('damaged-animation', `${animation.path} is left out: ${error.message}`);
    return undefined;
  }
}
