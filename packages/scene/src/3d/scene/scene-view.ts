import { Frustum } from '@tercet/culling';
import { type Mat4, mat4, type Vec3, vec3 } from '@tercet/math';
import type { DrawContext, Layer, PassOptions } from '@tercet/renderer';
import { DrawList, isCompiling, knownBackground, perRenderer } from '@tercet/renderer/internal';
import type { Camera } from '../camera/camera.ts';
import type { OcclusionMap } from './occlusion.ts';
import type { Scene } from './scene.ts';
import type { NodeBatch, VisualNode } from './visual-node.ts';

interface Queue {
  readonly list: DrawList<VisualNode, NodeBatch>;
  /** Storage for numbers that nodes write as they are queued, indexed by the order in which they were queued. */
  floats: Float32Array;
  /** Holds nodes back until all others have been queued, and then queues them. */
  heldBack?: { finish(view: SceneView): void } | undefined;
}

/** What sets a further pass over a scene apart from the main one. */
interface PassSettings {
  readonly pass?: string;
  readonly main?: SceneView;
  readonly toneMapping?: Scene['toneMapping'];
}

/** Queues keep their arrays from frame to frame. There are several only when one view is drawn inside another. */
const spareQueuesOf = /* @__PURE__ */ perRenderer((): Queue[] => []);
let created = 0;

/** A scene as one camera sees it in one frame. The projections lead to the clip space of the open target. */
export class SceneView {
  /** A number that no other view has. It serves as a key for whatever is worked out once for each view. */
  readonly id = created++;
  readonly scene: Scene;
  readonly camera: Camera;
  /** A shadow map takes the fragment's depth in its red channel. So does the pass for ambient occlusion. */
  readonly purpose: 'color' | 'shadow';
  /** The camera's place in the world, and the unit vector along which it looks. */
  readonly eye: Vec3;
  readonly forward: Vec3;
  readonly viewMatrix: Mat4;
  readonly projectionMatrix: Mat4;
  readonly viewProjectionMatrix: Mat4;
  /**
   * The same matrix for points from which `eye` has been subtracted. Those stay exact in 32 bits however far out the
   * scene lies.
   */
  readonly relativeViewProjectionMatrix: Mat4;
  readonly frustum: Frustum;
  /** @internal */
  readonly context: DrawContext;
  /** @internal Names the job of the view within a frame. Materials keep their draw calls apart for each. */
  readonly pass: string;
  /** @internal The view whose picture this one helps to make, from the same camera, or else itself. */
  readonly main: SceneView;
  /** @internal */
  readonly toneMapping: Scene['toneMapping'];
  /** @internal The premultiplied colour that lies behind all of the scene, if that is one known colour. */
  readonly background: PassOptions['clear'];
  /** @internal Says whether to draw what is queued in a layer at a distance. Without it, all is drawn. */
  accepts: ((layer: Layer, distance: number) => boolean) | undefined = undefined;
  /** @internal The scene's ambient occlusion, if this is a main view. */
  occlusion: OcclusionMap | undefined;
  /** @internal The length in the world of a CSS pixel: for a perspective camera, at a distance of 1. */
  readonly pixel: number;
  readonly #computed = new Map<unknown, unknown>();
  #queue!: Queue;

  /** @internal */
  constructor(
    context: DrawContext,
    scene: Scene,
    camera: Camera,
    purpose: SceneView['purpose'],
    options: PassSettings = {},
  ) {
    const world = camera.worldMatrix;
    const view = camera.viewMatrix();
    this.context = context;
    this.scene = scene;
    this.camera = camera;
    this.purpose = purpose;
    this.pass = options.pass ?? purpose;
    this.main = options.main ?? this;
    this.toneMapping = options.toneMapping ?? scene.toneMapping;
    this.background = knownBackground(context);
    this.eye = [world[12], world[13], world[14]];
    this.forward = vec3.scale([view[2], view[6], view[10]], -1);
    this.viewMatrix = view;
    this.projectionMatrix = camera.projectionMatrix(context.viewport);
    const { viewport, target } = context;
    this.pixel = (2 * context.pixelRatio) / (this.projectionMatrix[5] * viewport.height);
    const whole = new Frustum(mat4.multiply(this.projectionMatrix, view));
    context.placeInViewport(this.projectionMatrix);
    this.viewProjectionMatrix = mat4.multiply(this.projectionMatrix, view);
    this.relativeViewProjectionMatrix = mat4.multiply(this.projectionMatrix, [...view].fill(0, 12, 15));
    const isTile = viewport.width * viewport.height > target.width * target.height;
    // A frustum that is made from no matrix keeps everything.
    if (isCompiling(context)) this.frustum = new Frustum();
    else this.frustum = isTile ? new Frustum(this.viewProjectionMatrix) : whole;
  }

  /**
   * Has `batch` draw a node in its turn. Opaque nodes with the same batch are handed over together; others only when
   * they follow one another. `sortAs` stands in for the node's distance from the camera.
   */
  queue<Item extends VisualNode>(node: Item, batch: NodeBatch<Item>, layer: Layer, sortAs?: number): void {
    const { eye, forward } = this;
    const { center } = node;
    const { list } = this.#queue;
    // This is `distanceTo`, whose result V8 would box.
    // Starting from 0 turns -0 into 0, which would sort apart.
    const ahead =
      0 + (center[0] - eye[0]) * forward[0] + (center[1] - eye[1]) * forward[1] + (center[2] - eye[2]) * forward[2];
    if (this.accepts?.(layer, sortAs ?? ahead) === false) return;
    if (sortAs === undefined) list.distance[0] = ahead;
    else list.distance[0] = sortAs;
    list.add(node, batch, layer, node.id, node.renderOrder);
  }

  /** @internal Calls `compute` the first time that it is given for this view, and returns the same result after that. */
  once<Value, Extra = undefined>(compute: (view: SceneView, extra: Extra) => Value, extra?: Extra): Value {
    if (!this.#computed.has(compute)) this.#computed.set(compute, compute(this, extra as Extra));
    return this.#computed.get(compute) as Value;
  }

  /** @internal The most that a CSS pixel spans in the world, within `radius` of a point. */
  pixelSize(point: Vec3, radius: number): number {
    return this.projectionMatrix[15] === 0 ? this.pixel * Math.max(0, this.distanceTo(point) + radius) : this.pixel;
  }

  /** @internal How far a point lies ahead of the camera. */
  distanceTo(point: Vec3): number {
    const { eye, forward } = this;
    return (point[0] - eye[0]) * forward[0] + (point[1] - eye[1]) * forward[1] + (point[2] - eye[2]) * forward[2];
  }

  /** @internal */
  get queued(): Queue {
    return this.#queue;
  }

  /** @internal Culls, sorts and draws. */
  draw(context: DrawContext): void {
    const { spatial, unbounded } = this.scene.ownIndex();
    const { stats } = context;
    const shadow = this.purpose === 'shadow';
    let drawn = 0;
    const enqueue = (node: VisualNode) => {
      drawn++;
      if (!shadow || node.castShadow) node.enqueue(this);
    };
    this.drawQueued(context, () => {
      stats.boxTests += spatial.cull(this.frustum, enqueue);
      unbounded.forEach(enqueue);
    });
    if (shadow || this.main !== this) return;
    stats.tested += spatial.size + unbounded.size;
    stats.culled += spatial.size + unbounded.size - drawn;
    stats.drawn += drawn;
  }

  /** @internal Draws its scene again to the open pass, with no tone mapping, as a pass of this name. */
  drawHighRange(pass: string): void {
    const { context, scene, camera, main } = this;
    new SceneView(context, scene, camera, 'color', { pass, main, toneMapping: 'none' }).draw(context);
  }

  /** @internal Sorts and draws what `fill` queues. */
  drawQueued(context: DrawContext, fill: () => void): void {
    const outer = this.#queue;
    const spareQueues = spareQueuesOf(context);
    const queue: Queue = spareQueues.pop() ?? { list: new DrawList(), floats: new Float32Array(0) };
    this.#queue = queue;
    fill();
    queue.heldBack?.finish(this);
    queue.heldBack = undefined;
    context.stats.commands += queue.list.size;
    queue.list.flush((batch, nodes, start, end) => batch.draw(context, this, nodes, start, end));
    this.#queue = outer;
    spareQueues.push(queue);
  }
}
