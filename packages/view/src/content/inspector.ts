import { mat4, quat, vec3 } from '@tercet/math';
import {
  AmbientLight,
  type Camera,
  DirectionalLight,
  LambertMaterial,
  Light,
  type Material,
  Mesh,
  type Node,
  NormalMaterial,
  type RenderView,
  type Scene,
  WireframeMaterial,
} from '@tercet/scene';
import type { ShapeNode } from '@tercet/sdf';
import type { Look, SourceInfo } from '../session/source.ts';
import type { TemporaryChanges } from './adapter.ts';
import { type BoxColor, boxesIn3d } from './boxes.ts';

const MAPS = ['map', 'normalMap', 'emissiveMap', 'occlusionMap', 'metallicRoughnessMap', 'specularMap'];
/** The intensity of an ambient light, which keeps the side that the lamp does not reach from being black. */
const FILL = 0.35;

const MESHING = { cells: 128 };

/** This tests properties instead of the class, so that a view without shapes does not import their code. */
const isShapeNode = (node: Node): node is ShapeNode => 'shape' in node && 'showBounds' in node;

/** Changes a 3D scene, for one frame, so that it is drawn as the keys ask. */
export class Inspector {
  readonly #scene: Scene;
  readonly #boxColor: BoxColor;
  readonly #overrides = [
    undefined,
    new NormalMaterial(),
    new LambertMaterial({ color: '#c9c3b8', vertexColors: false }),
  ];
  readonly #wireframe = new WireframeMaterial({ color: '#9fb4d6', doubleSided: false });
  readonly #lamp = new DirectionalLight();
  readonly #fill = new AmbientLight({ intensity: FILL });

  constructor(scene: Scene, boxColor: BoxColor) {
    this.#scene = scene;
    this.#boxColor = boxColor;
  }

  /** What there is to inspect in the scene as it is now. */
  get controls(): Pick<SourceInfo, 'modes' | 'toggles'> {
    let [hasMeshes, hasShapes] = [false, false];
    this.#scene.traverse((node) => {
      hasMeshes ||= node instanceof Mesh;
      hasShapes ||= isShapeNode(node);
    });
    const forMeshes = hasMeshes || !hasShapes ? (['textures', 'wireframe', 'backFaces'] as const) : [];
    return {
      modes: ['shaded', 'normals', ...(forMeshes.length > 0 ? ['clay'] : [])],
      toggles: ['boxes', ...forMeshes, ...(hasShapes ? (['meshed'] as const) : [])],
    };
  }

  apply(look: Look, camera: Camera, changes: TemporaryChanges): RenderView[] {
    const scene = this.#scene;
    const override = look.wireframe ? this.#wireframe : this.#overrides[look.mode];
    const materials = new Set<Material>(override && [override]);
    const boxes = look.boxes && boxesIn3d(scene, (node) => !isShapeNode(node), this.#boxColor);
    if (override) changes.set(scene, 'overrideMaterial', override);
    if (look.light) {
      const [yaw, pitch] = look.light;
      this.#lamp.rotation = quat.multiply(mat4.decompose(camera.worldMatrix).rotation, quat.fromEuler(-pitch, yaw, 0));
    }
    // The scene is traversed only if some inspection is turned on.
    if (!look.textures || look.backFaces || look.light || look.boxes || look.meshed || look.mode > 0) {
      scene.traverse((node) => {
        if (node instanceof Mesh) for (const material of [node.material].flat()) materials.add(material);
        if (look.light && node instanceof Light) changes.set(node, 'intensity', 0);
        if (isShapeNode(node)) this.#applyToShape(node, look, changes);
      });
    }
    for (const material of materials) {
      if (look.backFaces) changes.set(material, 'doubleSided', true);
      const maps = material as unknown as Record<string, unknown>;
      if (look.textures) continue;
      // Without its map, a surface that glows in places would glow all over.
      if (maps.emissiveMap) changes.set(maps, 'emissiveIntensity', 0);
      for (const name of MAPS) changes.set(maps, name, undefined);
    }
    if (look.light) {
      scene.add(this.#lamp, this.#fill);
      changes.later(() => scene.remove(this.#lamp, this.#fill));
    }
    if (boxes) {
      scene.add(boxes);
      changes.later(() => scene.remove(boxes));
    }
    return [{ scene, camera }];
  }

  #applyToShape(node: ShapeNode, look: Look, changes: TemporaryChanges): void {
    if (look.mode === 1) changes.set(node, 'shading', 'normals');
    if (look.boxes && this.#boxColor) changes.set(node, 'boundsColor', this.#boxColor);
    if (look.boxes) changes.set(node, 'showBounds', true);
    if (look.meshed) changes.set(node, 'mesh', node.mesh ? undefined : MESHING);
    if (look.light) changes.set(node, 'lightDirection', vec3.rotate([0, 0, 1], this.#lamp.rotation));
  }
}
