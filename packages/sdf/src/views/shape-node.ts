import { checkChoice } from '@tercet/commands/internal';
import { type Box, box, type Color, colorToLinear, type Mat4, mat4, type Numbers, type Ray, vec3 } from '@tercet/math';
import {
  BoxHelper,
  type DrawContext,
  type Hit,
  Node,
  type NodeBatch,
  type NodeOptions,
  type SceneView,
  VisualNode,
} from '@tercet/scene';
import { direction } from '../field/check.ts';
import type { MeshingOptions } from '../mesh/mesh-shape.ts';
import { fieldOf, type Shape3D } from '../shapes/shape.ts';
import { Backdrop } from './backdrop.ts';
import { castRay } from './cast-ray.ts';
import { Marcher } from './marching.ts';
import { Meshed } from './meshed.ts';
import { partColor } from './part-color.ts';

const SETTINGS = [
  ...(['color', 'shading', 'lightDirection', 'background', 'errorColor', 'up', 'showBounds', 'mesh'] as const),
  ...(['stepScale', 'tolerance', 'maxSteps', 'normalSpacing', 'castShadow'] as const),
];

export type ShapeNodeOptions = NodeOptions & Partial<Pick<ShapeNode, (typeof SETTINGS)[number]>>;

const Z_TO_Y: Mat4 = [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1];
/** Towards the default light, in the camera's space: over the left shoulder. */
const HEADLIGHT = [-0.45, 0.7, 0.55];

/** Smoothed edges are blended, so shapes go from far to near, after all that is opaque and before all else. */
const MARCHED: NodeBatch<ShapeNode> = {
  run: 0,
  draw(context, view, nodes, start, end) {
    const away = (node: ShapeNode) => vec3.dot(box.center(node.getBounds()), view.forward);
    for (const node of nodes.slice(start, end).sort((a, b) => away(b) - away(a))) node.draw(context, view);
  },
};

/**
 * Draws a 3D shape by marching rays through it. It writes depth, so it mixes with meshes and wires. Its options are
 * also properties.
 *
 * @example
 * const node = new ShapeNode(torus({ radius: 1, tube: 0.3 }), { color: 'gold' });
 * scene.add(node);
 * node.shape = torus({ radius: 1, tube: 0.4 });
 */
export class ShapeNode extends VisualNode {
  /** The colour of its surface, which is opaque. */
  color: Color = '#d9dde3';
  /** `'normals'` shows normals in the world as colours, as `NormalMaterial` does. */
  shading: 'lit' | 'normals' = 'lit';
  /**
   * The direction to the light, in world space. Surfaces are lit from both sides along it. By default it follows the
   * camera.
   */
  lightDirection: Numbers | undefined;
  /** Shown where a ray runs out of steps. */
  errorColor: Color = '#ff69b4';
  /** Multiplies each step. Lower it for a custom formula that overestimates. */
  stepScale = 1;
  /** How far a step may pass the surface, so thinner walls can be missed. By default, half a pixel. */
  tolerance: number | undefined;
  maxSteps = 1000;
  /** How far from a hit the field is sampled for its normal. By default, an eighth of a pixel. */
  normalSpacing: number | undefined;
  /** If set, a mesh of the shape is drawn instead. It is made when first needed. */
  mesh: MeshingOptions | undefined;
  /** Chooses the colour of a part's box when `showBounds` is next set. `undefined` leaves the usual one. */
  boundsColor: ((index: number) => Color | undefined) | undefined;
  override castShadow = true;
  readonly #marcher = new Marcher();
  #shape: Shape3D;
  #up: 'y' | 'z' = 'y';
  #boxes: Node | undefined;
  #backdrop: Backdrop | undefined;
  #meshed: Meshed | undefined;

  constructor(shape: Shape3D, options: ShapeNodeOptions = {}) {
    super(options);
    fieldOf(shape, 3);
    this.#shape = shape;
    for (const name of SETTINGS) if (options[name] !== undefined) Object.assign(this, { [name]: options[name] });
  }

  /** Setting a shape that is built the same way from other numbers compiles no new shader. */
  get shape(): Shape3D {
    return this.#shape;
  }

  set shape(shape: Shape3D) {
    fieldOf(shape, 3);
    this.#shape = shape;
    this.#reshaped();
  }

  /** The axis of the shape that stands along the node's Y. */
  get up(): 'y' | 'z' {
    return this.#up;
  }

  set up(up: 'y' | 'z') {
    checkChoice('up', up, ['y', 'z']);
    this.#up = up;
    this.#reshaped();
  }

  /** Draws the box around each of the shape's parts, with a colour for each index. */
  get showBounds(): boolean {
    return this.#boxes !== undefined;
  }

  set showBounds(show: boolean) {
    if (this.#boxes) this.remove(this.#boxes);
    this.#boxes = undefined;
    if (!show) return;
    const helper = (bounds: Box, index: number) =>
      new BoxHelper(this.#upright(bounds), { color: this.boundsColor?.(index) ?? partColor(index) });
    this.#boxes = new Node().add(...this.#shape.partBounds().map(helper));
    this.add(this.#boxes);
  }

  /** Shown where a ray meets nothing in the scene. By default the renderer's background is left. */
  get background(): Color | undefined {
    return this.#backdrop?.color;
  }

  set background(color: Color | undefined) {
    const backdrop = color === undefined ? undefined : new Backdrop(color);
    if (this.#backdrop) this.remove(this.#backdrop);
    if (backdrop) this.add(backdrop);
    this.#backdrop = backdrop;
  }

  localBounds(): Box {
    return this.#upright(this.#shape.bounds);
  }

  override enqueue(view: SceneView): void {
    if (this.mesh || view.purpose === 'shadow') super.enqueue(view);
    else view.queue(this, MARCHED, 'transparent', Infinity);
  }

  draw(context: DrawContext, view: SceneView): void {
    const toWorld = this.#toWorld();
    const toClip = mat4.multiply(view.viewProjectionMatrix, toWorld);
    const lighting = this.#lighting(view, toWorld);
    const shadow = view.purpose === 'shadow';
    if (!this.mesh) {
      this.#marcher.draw(context, this.#shape, toClip, lighting, this, shadow);
      return;
    }
    if (!this.#meshed?.isOf(this.#shape, this.mesh)) {
      this.#dropMesh();
      this.#meshed = new Meshed(this.#shape, this.mesh);
    }
    this.#meshed.draw(context, toClip, lighting, shadow, mat4.determinant3(toWorld) < 0);
  }

  override intersect(ray: Ray): Hit[] {
    const hit = castRay(this.#shape, this.#toWorld(), ray, this.stepScale);
    return hit ? [{ ...hit, node: this }] : [];
  }

  override dispose(): void {
    this.#dropMesh();
    super.dispose();
  }

  #dropMesh(): void {
    this.#meshed?.dispose();
    this.#meshed = undefined;
  }

  #upright(bounds: Box): Box {
    return this.#up === 'z' ? box.transform(bounds, Z_TO_Y) : bounds;
  }

  #toWorld(): Mat4 {
    return mat4.multiply(this.worldMatrix, this.#up === 'z' ? Z_TO_Y : mat4.identity());
  }

  #reshaped(): void {
    this.boundsChanged();
    if (this.#boxes) this.showBounds = true;
  }

  /** The floats of the shaders' `Lighting`. */
  #lighting({ camera }: SceneView, toWorld: Mat4): number[] {
    checkChoice('shading', this.shading, ['lit', 'normals']);
    const toLight = this.lightDirection ?? vec3.transformDirection(HEADLIGHT, camera.worldMatrix);
    const forNormals = mat4.forNormals(toWorld).slice(0, 12);
    const largest = Math.max(...forNormals.map(Math.abs));
    return [
      ...forNormals.map((each) => each / largest),
      ...[...direction('lightDirection', toLight, 3), Number(this.shading === 'normals')],
      ...colorToLinear(this.color),
    ];
  }
}
