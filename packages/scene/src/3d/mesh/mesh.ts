import { fail } from '@tercet/commands/internal';
import { type Box, box, type Mat4, mat4, type Numbers, type Ray } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { type EditWatcher, Geometry } from '../geometry/geometry.ts';
import { usedPositions } from '../geometry/used-positions.ts';
import type { NodeOptions, PointVisitor } from '../node/node.ts';
import type { Material } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type Hit, VisualNode } from '../scene/visual-node.ts';
import { hitMesh } from './hit-mesh.ts';
import { findBatch, type MeshBatch, WHOLE } from './mesh-batch.ts';
import { Morph } from './morph.ts';
import { BATCHED, leaveRows, type Placement } from './placement.ts';
import type { Skin } from './skin.ts';
import type { TransparencyMethod } from './transparency-method.ts';

export interface MeshOptions extends NodeOptions {
  readonly skin?: Skin;
  readonly morphWeights?: Numbers;
  readonly castShadow?: boolean;
  readonly receiveShadow?: boolean;
}

/** Receives the shape of a mesh as it is posed now, once for each place where it stands. */
export type CopyVisitor = (geometry: Geometry, matrix: Numbers, instance?: number) => void;

/**
 * A geometry drawn with a material, or with one of a list for each of its groups. Meshes that share both are drawn
 * together.
 *
 * @example
 * scene.add(new Mesh(sphereGeometry(), new PbrMaterial({ color: 'gold', metallic: 1 }), { position: [0, 1, 0] }));
 */
export class Mesh extends VisualNode {
  material: Material | readonly Material[];
  /** One for each of the geometry's morph targets. Missing ones count as 0. */
  morphWeights: number[];
  receiveShadow: boolean;
  #geometry: Geometry;
  #skin: Skin | undefined;
  #morph: Morph | undefined;
  /** The batch that was last queued. For most meshes it is the only one. */
  #batch: MeshBatch | undefined;

  constructor(geometry: Geometry, material: Material | readonly Material[], options: MeshOptions = {}) {
    super(options);
    if (!(geometry instanceof Geometry) || !material)
      fail('invalid-argument', 'A mesh needs a geometry and a material.');
    this.#geometry = geometry;
    this.material = material;
    this.#skin = options.skin;
    this.morphWeights = Array.from(options.morphWeights ?? geometry.morphTargets.map(() => 0));
    this.castShadow = options.castShadow ?? true;
    this.receiveShadow = options.receiveShadow ?? true;
  }

  get geometry(): Geometry {
    return this.#geometry;
  }

  set geometry(geometry: Geometry) {
    this.#geometry = geometry;
    this.#morph = undefined;
    this.boundsChanged();
  }

  /** With a skin, the joints place the mesh and its own transform is ignored, as in glTF. */
  get skin(): Skin | undefined {
    return this.#skin;
  }

  set skin(skin: Skin | undefined) {
    this.#skin = skin;
    this.boundsChanged();
  }

  /** @internal The same as any node's. A getter that meets only meshes lets V8 read the field without a look-up. */
  override get worldMatrix(): Readonly<Mat4> {
    return this.nodeTransform.worldMatrix;
  }

  /** Before any skin is applied. */
  localBounds(): Box {
    return this.morphed().bounds;
  }

  /** Draws it by itself, out of turn. A scene uses `enqueue`. */
  draw(context: DrawContext, view: SceneView): void {
    if (!view?.drawQueued) fail('invalid-argument', 'Give render() a scene. Add other nodes to one.');
    view.drawQueued(context, () => this.enqueue(view));
  }

  override enqueue(view: SceneView): void {
    const skin = this.#activeSkin();
    this.enqueueParts(view, skin?.placement ?? BATCHED, skin ? skin.mirrored : mat4.determinant3(this.worldMatrix) < 0);
  }

  override intersect(ray: Ray): Hit[] {
    return hitMesh(this, ray);
  }

  override dispose(): void {
    this.#geometry.dispose();
    this.#skin?.dispose();
    for (const material of [this.material].flat()) material.dispose();
    super.dispose();
  }

  /** @internal */
  enqueueParts(view: SceneView, placement: Placement, mirrored: boolean): void {
    const { overrideMaterial } = view.scene;
    const { groups, topology } = this.#geometry;
    const material = topology ? this.material : (overrideMaterial ?? this.material);
    if (topology && ![material].flat().every((each) => each.drawsAnyTopology())) {
      fail('invalid-draw', `Only a ShaderMaterial draws a ${topology.name}. For ready-made ones, use Wires or Points.`);
    }
    if (!Array.isArray(material)) this.#offerPart(view, placement, mirrored, material as Material, WHOLE);
    else if (groups.length === 0) this.#offerPart(view, placement, mirrored, this.materialAt(0), WHOLE);
    else {
      for (let i = 0; i < groups.length; i++) {
        this.#offerPart(view, placement, mirrored, this.materialAt(groups[i].material), i);
      }
    }
  }

  /** @internal */
  materialAt(place: number): Material {
    const { material } = this;
    if (!Array.isArray(material)) return material as Material;
    return material[place] ?? fail('invalid-draw', `A mesh has ${material.length} materials, and none at ${place}.`);
  }

  /** @internal Its geometry with the morph targets applied. */
  morphed(): Geometry {
    const geometry = this.#geometry;
    if (geometry.morphTargets.length === 0) return geometry;
    this.#morph ??= new Morph(geometry);
    return this.#morph.blend(this.morphWeights);
  }

  /** @internal Its matrix to the world, as a view draws it. */
  matrixFor(_view: SceneView): Numbers {
    return this.worldMatrix;
  }

  /** @internal With a ray, it may leave out copies that the ray misses. */
  visitCopies(visit: CopyVisitor, _ray?: Ray, _view?: SceneView): void {
    const skin = this.#activeSkin();
    if (skin) skin.visitPosed(this.morphed(), visit);
    else visit(this.morphed(), this.worldMatrix);
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    this.visitCopies((geometry, matrix) => visit(usedPositions(geometry), matrix));
  }

  /** @internal */
  override hasDynamicBounds(): boolean {
    return this.#geometry.version > 0 || this.#geometry.morphTargets.length > 0 || this.#skin !== undefined;
  }

  /** @internal */
  override watchEdits(watcher: WeakRef<EditWatcher>): void {
    this.#geometry.watch(watcher);
  }

  /** @internal */
  override worldBounds(out: Box): Box {
    return this.#activeSkin()?.bounds(this.morphed(), out) ?? box.transform(this.localBounds(), this.worldMatrix, out);
  }

  #activeSkin(): Skin | undefined {
    return this.#skin && this.#geometry.joints && this.#skin;
  }

  #offerPart(view: SceneView, placement: Placement, mirrored: boolean, material: Material, group: number): void {
    const { transparency } = material as { transparency?: TransparencyMethod };
    if (!transparency?.enqueue(view, this, placement, mirrored, material, group)) {
      this.enqueuePart(view, placement, mirrored, material, group);
    }
  }

  /** @internal Queues one draw of the mesh, or of one of its groups. */
  enqueuePart(view: SceneView, placement: Placement, mirrored: boolean, material: Material, group: number): void {
    const layer = material.drawLayer(view);
    if (!layer) return;
    const geometry = this.morphed();
    const { receiveShadow } = this;
    let batch = this.#batch;
    if (
      !(
        batch?.geometry === geometry &&
        batch.material === material &&
        batch.fits(placement, group, mirrored, receiveShadow)
      )
    ) {
      batch = this.#batch = findBatch(geometry, material, placement, group, mirrored, receiveShadow);
    }
    if (placement === BATCHED) leaveRows(view, this.matrixFor(view));
    view.queue<Mesh>(this, batch, layer);
  }
}
