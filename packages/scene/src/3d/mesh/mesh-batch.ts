import type { DrawCall, DrawContext } from '@tercet/renderer';
import type { Geometry } from '../geometry/geometry.ts';
import type { Material } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { NodeBatch } from '../scene/visual-node.ts';
import type { Mesh } from './mesh.ts';
import type { Placement } from './placement.ts';

/** In place of the number of a group: all of a geometry. */
export const WHOLE = -1;

/** All that meshes must share to be drawn together. */
export class MeshBatch implements NodeBatch<Mesh> {
  run = 0;
  readonly geometry: Geometry;
  readonly material: Material;
  readonly placement: Placement;
  readonly group: number;
  readonly mirrored: boolean;
  readonly receiveShadow: boolean;
  /** The material keeps its draw call here from frame to frame, one for each `SceneView.pass`. */
  readonly preparedCalls = new Map<string, unknown>();

  constructor(...[geometry, material, placement, group, mirrored, receiveShadow]: BatchKey) {
    this.geometry = geometry;
    this.material = material;
    this.placement = placement;
    this.group = group;
    this.mirrored = mirrored;
    this.receiveShadow = receiveShadow;
  }

  fits(placement: Placement, group: number, mirrored: boolean, receiveShadow: boolean): boolean {
    return (
      this.placement === placement &&
      this.group === group &&
      this.mirrored === mirrored &&
      this.receiveShadow === receiveShadow
    );
  }

  draw(context: DrawContext, view: SceneView, meshes: readonly Mesh[], start: number, end: number): void {
    this.material.draw(context, view, this, meshes, start, end);
  }

  /** Points a call at the batch's triangles in `source`, which is its geometry or one with the same triangles. */
  setRange(call: DrawCall, source: Geometry): void {
    const group = this.group === WHOLE ? undefined : this.geometry.groups[this.group];
    call.indices = source.indexBuffer;
    call.first = group ? group.start : 0;
    call.count = group ? group.count : (source.indices?.length ?? source.vertexCount);
  }
}

type BatchKey = [Geometry, Material, Placement, group: number, mirrored: boolean, receiveShadow: boolean];

const batches = /* @__PURE__ */ new WeakMap<Geometry, WeakMap<Material, MeshBatch[][]>>();

export const findBatch: (...key: BatchKey) => MeshBatch = (
  geometry,
  material,
  placement,
  group,
  mirrored,
  receiveShadow,
) => {
  let byMaterial = batches.get(geometry);
  if (!byMaterial) {
    byMaterial = new WeakMap();
    batches.set(geometry, byMaterial);
  }
  let byGroup = byMaterial.get(material);
  if (!byGroup) {
    byGroup = [];
    byMaterial.set(material, byGroup);
  }
  byGroup[group - WHOLE] ??= [];
  const list = byGroup[group - WHOLE];
  for (let i = 0; i < list.length; i++) if (list[i].fits(placement, group, mirrored, receiveShadow)) return list[i];
  return list[list.push(new MeshBatch(geometry, material, placement, group, mirrored, receiveShadow)) - 1];
};
