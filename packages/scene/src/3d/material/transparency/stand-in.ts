import type { DrawContext } from '@tercet/renderer';
import type { Mesh } from '../../mesh/mesh.ts';
import type { MeshBatch } from '../../mesh/mesh-batch.ts';
import { Material } from '../../scene/material.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import { drawBatch } from '../shading/draw-batch.ts';
import { Snapshot } from '../shading/snapshot.ts';
import type { SurfaceMaterial } from '../surface-material.ts';

/** Lists the features and the state with which some of a material's fragments are drawn. */
export type Stage = (material: SurfaceMaterial, snapshot: Snapshot<SurfaceMaterial>, view: SceneView) => void;

/** Draws one stage of another material. It reads that material's properties, and has shaders and batches of its own. */
class StandIn extends Material {
  readonly #source: SurfaceMaterial;
  readonly #stage: Stage;
  readonly #snapshots = new Map<string, Snapshot<SurfaceMaterial>>();

  constructor(source: SurfaceMaterial, stage: Stage) {
    super();
    this.#source = source;
    this.#stage = stage;
  }

  /** The textures are the source's. */
  dispose(): void {}

  override state(view: SceneView): number {
    return this.#snapshot(view).state;
  }

  draw(_: DrawContext, view: SceneView, batch: MeshBatch, meshes: readonly Mesh[], start: number, end: number): void {
    drawBatch(view, this.#source, this.#snapshot(view), batch, meshes, start, end);
  }

  #snapshot(view: SceneView): Snapshot<SurfaceMaterial> {
    const snapshot = this.#snapshots.get(view.pass) ?? new Snapshot();
    if (snapshot.listedFor !== view.id) {
      this.#snapshots.set(view.pass, snapshot);
      this.#stage(this.#source, snapshot, view);
    }
    return snapshot;
  }
}

const standIns = /* @__PURE__ */ new WeakMap<SurfaceMaterial, Map<Stage, Material>>();

/** The material that draws one stage of `source`. It is the same object each time. */
export function standIn(source: SurfaceMaterial, stage: Stage): Material {
  const byStage = standIns.get(source) ?? new Map<Stage, Material>();
  if (!byStage.has(stage)) standIns.set(source, byStage.set(stage, new StandIn(source, stage)));
  return byStage.get(stage) as Material;
}
