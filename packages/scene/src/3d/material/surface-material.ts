import type { Color } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { LinearColor } from '../../color/linear-color.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshBatch } from '../mesh/mesh-batch.ts';
import type { TransparencyMethod } from '../mesh/transparency-method.ts';
import { DEEP_TARGET, HIGH_RANGE, MASKS } from '../scene/draw-state.ts';
import { type AlphaMode, Material, type MaterialOptions } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { BASE_COLOR } from './features/base-color.ts';
import { DEPTH, SOLID } from './features/depth.ts';
import { drawBatch } from './shading/draw-batch.ts';
import type { Feature } from './shading/feature.ts';
import { type FeatureList, Snapshot } from './shading/snapshot.ts';
import { disposeOfMap, type TextureMap } from './shading/texture-map.ts';

export type SurfaceMaterialOptions = MaterialOptions &
  Partial<Pick<SurfaceMaterial, 'color' | 'opacity' | 'map' | 'alphaCutoff' | 'vertexColors' | 'transparency'>>;

/** What the built-in materials share: a colour, which is multiplied by a map and by the colours of vertices. */
export abstract class SurfaceMaterial extends Material {
  /** Default white. */
  color: Color;
  /** Multiplies the colour's alpha. */
  opacity: number;
  map: TextureMap | undefined;
  /** With the alpha mode `'mask'`, what has less alpha than this is not drawn. Default 0.5. */
  alphaCutoff: number;
  /** Whether the geometry's colours count, if it has any. Default `true`. */
  vertexColors: boolean;
  /** A `Transparency`, which orders what blends at each pixel and keeps the thin detail of a mask. */
  transparency: TransparencyMethod | undefined;
  /** @internal Draws the decals of its meshes over the faces that they lie in. */
  decals: Feature<unknown> | undefined;
  /** @internal */
  readonly linearColor: LinearColor;
  /** One for each `SceneView.pass`, since the passes of a frame need different shaders and may be nested. */
  readonly #snapshots = new Map<string, Snapshot<this>>();

  constructor(options: SurfaceMaterialOptions = {}) {
    super(options);
    this.color = options.color ?? 0xffffff;
    this.opacity = options.opacity ?? 1;
    this.map = options.map;
    this.alphaCutoff = options.alphaCutoff ?? 0.5;
    this.vertexColors = options.vertexColors ?? true;
    this.transparency = options.transparency;
    this.linearColor = new LinearColor(this.color);
  }

  dispose(): void {
    const list: FeatureList<this> = {
      add: (feature) => {
        for (const slot of feature?.maps ?? []) disposeOfMap(slot.of(this));
      },
    };
    list.add(BASE_COLOR);
    this.listFeatures(list);
  }

  /** @internal Adds the features that follow the base colour, in the order in which their code runs. */
  abstract listFeatures(list: FeatureList<this>): void;

  /** @internal */
  override usualAlphaMode(): AlphaMode {
    return this.linearColor.of(this.color)[3] * this.opacity < 1 ? 'blend' : 'opaque';
  }

  /** @internal */
  override state(view: SceneView): number {
    return this.#snapshot(view).state;
  }

  /** @internal */
  draw(
    _context: DrawContext,
    view: SceneView,
    batch: MeshBatch,
    meshes: readonly Mesh[],
    start: number,
    end: number,
  ): void {
    drawBatch(view, this, this.#snapshot(view), batch, meshes, start, end);
  }

  #snapshot(view: SceneView): Snapshot<this> {
    let snapshot = this.#snapshots.get(view.pass);
    if (snapshot?.listedFor === view.id) return snapshot;
    if (!snapshot) {
      snapshot = new Snapshot();
      this.#snapshots.set(view.pass, snapshot);
    }
    this.list(snapshot, view);
    return snapshot;
  }

  /** @internal Fills a snapshot, perhaps as if for another alpha mode, and with one more feature after the base colour. */
  list(snapshot: Snapshot<this>, view: SceneView, alphaMode?: AlphaMode, extra?: Feature<unknown>): void {
    const isDeep = view.context.target.format !== 'rgba8unorm';
    const state =
      super.state(view, alphaMode) | (isDeep ? DEEP_TARGET | (view.toneMapping === 'none' ? HIGH_RANGE : 0) : 0);
    const isShadow = view.purpose === 'shadow';
    snapshot.begin();
    if (!isShadow) snapshot.add(this.decals);
    snapshot.add(isShadow && !(state & MASKS) ? SOLID : BASE_COLOR);
    snapshot.add(extra);
    if (isShadow) snapshot.add(DEPTH);
    else this.listFeatures(snapshot);
    snapshot.end(this, view, state);
  }
}
