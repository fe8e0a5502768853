import { fail } from '@tercet/commands/internal';
import { type Box, box, type Mat4, mat4, type Numbers, type Quat, quat, type Vec3, vec3 } from '@tercet/math';
import { NodeTransform } from './node-transform.ts';

export interface NodeOptions {
  readonly name?: string;
  readonly position?: Numbers;
  /** A unit quaternion. */
  readonly rotation?: Numbers;
  readonly scale?: Numbers | number;
  /** A point to look at, in place of `rotation`. */
  readonly target?: Numbers;
  readonly visible?: boolean;
}

/** Receives points as x, y, z, x, y, z, … with the matrix that takes them to the world. */
export type PointVisitor = (points: Numbers, matrix: Numbers) => void;

/** A scene's record of the nodes that it shows. Nodes keep it up to date as they come, go and move. */
export interface NodeIndex {
  add(node: Node): void;
  remove(node: Node): void;
  /** Says that the bounds of a node that draws have changed. */
  invalidate(node: Node): void;
}

const NO_CHILDREN: Node[] = [];
let created = 0;

function assign(target: number[], source: Numbers, name: string): void {
  if (source?.length !== target.length)
    fail('invalid-argument', `A ${name} is ${target.length} numbers, not ${source}.`);
  for (let i = 0; i < target.length; i++) target[i] = source[i];
}

/**
 * A place in a tree of transforms. By itself it draws nothing, and serves to group others.
 *
 * `position`, `rotation` and `scale` are plain arrays. Reaching one through the node is what tells it that it may have
 * moved, so write `node.position[1] += 1` or `node.position = [0, 1, 0]`, and do not keep the array for later.
 *
 * @example
 * const arm = new Node({ position: [0, 1, 0] }).add(hand);
 * arm.yaw += Math.PI / 2;
 */
export class Node {
  /** A number that is unique to the node, and rises in the order in which nodes are created. */
  readonly id = created++;
  name: string;
  /** @internal The index of the scene that shows this node. It has none while it or an ancestor is hidden. */
  sceneIndex: NodeIndex | undefined = undefined;
  /** @internal */
  readonly nodeTransform: NodeTransform = new NodeTransform(this);
  #visible: boolean;
  #parent: Node | undefined;
  #children = NO_CHILDREN;
  /** The Euler angles that were last set. They are kept because several sets of angles give the same rotation. */
  #euler: { readonly angles: Vec3; readonly rotation: Quat } | undefined;

  constructor({ name = '', position, rotation, scale = 1, target, visible = true }: NodeOptions = {}) {
    this.name = name;
    this.#visible = visible;
    if (position) this.position = position;
    if (rotation) this.rotation = rotation;
    this.scale = scale;
    if (target)
      quat.lookAlong(vec3.subtract(target, this.nodeTransform.position), undefined, this.nodeTransform.rotation);
  }

  get position(): Vec3 {
    return this.nodeTransform.move().position;
  }

  set position(position: Numbers) {
    assign(this.position, position, 'position');
  }

  /** A unit quaternion. */
  get rotation(): Quat {
    return this.nodeTransform.move().rotation;
  }

  set rotation(rotation: Numbers) {
    assign(this.rotation, rotation, 'rotation');
  }

  get scale(): Vec3 {
    return this.nodeTransform.move().scale;
  }

  set scale(scale: Numbers | number) {
    if (typeof scale === 'number') vec3.set(scale, scale, scale, this.scale);
    else assign(this.scale, scale, 'scale');
  }

  /** Radians about its own X axis, after the yaw. */
  get pitch(): number {
    return this.#angles()[0];
  }

  set pitch(angle: number) {
    this.#setAngle(0, angle);
  }

  /** Radians about the parent's Y axis. */
  get yaw(): number {
    return this.#angles()[1];
  }

  set yaw(angle: number) {
    this.#setAngle(1, angle);
  }

  /** Radians about its own Z axis, after the yaw and the pitch. */
  get roll(): number {
    return this.#angles()[2];
  }

  set roll(angle: number) {
    this.#setAngle(2, angle);
  }

  /** A new matrix from its own space to its parent's. Setting one loses any shear. */
  get matrix(): Mat4 {
    const { position, rotation, scale } = this.nodeTransform;
    return mat4.compose(position, rotation, scale);
  }

  set matrix(matrix: Numbers) {
    Object.assign(this, mat4.decompose(matrix));
  }

  /** The matrix from its own space to the world. It is always up to date. */
  get worldMatrix(): Readonly<Mat4> {
    return this.nodeTransform.worldMatrix;
  }

  /** Hiding a node hides its descendants, and puts out the lights among them. */
  get visible(): boolean {
    return this.#visible;
  }

  set visible(visible: boolean) {
    this.#visible = visible;
    this.reindex();
  }

  get parent(): Node | undefined {
    return this.#parent;
  }

  get children(): readonly Node[] {
    return this.#children;
  }

  /** Each node leaves its former parent, and keeps its own position, rotation and scale. */
  add(...nodes: Node[]): this {
    for (const node of nodes) {
      if (!(node instanceof Node)) fail('invalid-argument', `Only a node can be added to a node, not ${node}.`);
      if (node.ownIndex()) fail('invalid-argument', 'A scene cannot be a child. Group nodes with a plain Node.');
      for (let above: Node | undefined = this; above; above = above.#parent) {
        if (above === node) fail('invalid-argument', 'A node cannot be added to itself or to its descendant.');
      }
      node.#parent?.remove(node);
      if (this.#children === NO_CHILDREN) this.#children = [];
      this.#children.push(node);
      node.#setParent(this);
    }
    return this;
  }

  /** Nodes that are not its children are left alone. */
  remove(...nodes: Node[]): this {
    for (const node of nodes) {
      if (node.#parent !== this) continue;
      this.#children.splice(this.#children.lastIndexOf(node), 1);
      node.#setParent(undefined);
    }
    return this;
  }

  /** Visits it and all its descendants, parents first. */
  traverse(visit: (node: Node) => void): void {
    visit(this);
    for (const child of [...this.#children]) child.traverse(visit);
  }

  /** Finds the first node with this name, among this node and its descendants. */
  find(name: string): Node | undefined {
    let found: Node | undefined = this.name === name ? this : undefined;
    for (const child of this.#children) found ??= child.find(name);
    return found;
  }

  /** Points its -Z axis at a point in the world, with its Y axis as near to `up` as can be. */
  lookAt(target: Numbers, up: Numbers = [0, 1, 0]): this {
    const toParent = (this.#parent && mat4.invert(this.#parent.worldMatrix)) ?? mat4.identity();
    const forward = vec3.subtract(vec3.transformPoint(target, toParent), this.nodeTransform.position);
    quat.lookAlong(forward, vec3.transformDirection(up, toParent), this.rotation);
    return this;
  }

  /** Moves it along its own axes. Cameras and lights face -Z, so a negative `back` moves them ahead. */
  moveLocal(right: number, up: number, back: number): this {
    vec3.add(this.nodeTransform.position, vec3.rotate([right, up, back], this.nodeTransform.rotation), this.position);
    return this;
  }

  /**
   * Turns it by a step about its own axes, in radians: first the yaw, to the left, then the pitch, upwards, and then the
   * roll. To turn it and keep the horizon level, add to `yaw` and `pitch` instead.
   */
  rotateLocal(pitch: number, yaw: number, roll: number): this {
    quat.normalize(quat.multiply(this.nodeTransform.rotation, quat.fromEuler(pitch, yaw, roll)), this.rotation);
    return this;
  }

  /** The smallest box in the world around what it and its visible descendants draw, in their present pose. */
  getBounds(): Box {
    const bounds = box.empty();
    this.visitPoints((points, m) => {
      for (let i = 0; i < points.length; i += 3) {
        const x = points[i];
        const y = points[i + 1];
        const z = points[i + 2];
        const across = m[0] * x + m[4] * y + m[8] * z + m[12];
        box.addPoint(bounds, across, m[1] * x + m[5] * y + m[9] * z + m[13], m[2] * x + m[6] * y + m[10] * z + m[14]);
      }
    });
    return bounds;
  }

  /**
   * Frees at once the renderers' copies of what it and its descendants draw with: geometry, textures and skins, even
   * if other nodes share them. Drawing those afterwards is an error.
   */
  dispose(): void {
    for (const child of this.#children) child.dispose();
  }

  /** @internal Visits points whose convex hull holds everything that this node and its visible descendants draw. */
  visitPoints(visit: PointVisitor): void {
    for (const child of this.#children) if (child.#visible) child.visitPoints(visit);
  }

  /** @internal Only a scene has an index of its own. */
  ownIndex(): NodeIndex | undefined {
    return undefined;
  }

  /** @internal Moves it and its descendants to the index of the scene that now shows them. */
  reindex(): void {
    const index = this.#visible ? (this.ownIndex() ?? this.#parent?.sceneIndex) : undefined;
    if (index === this.sceneIndex) return;
    this.sceneIndex?.remove(this);
    this.sceneIndex = index;
    index?.add(this);
    for (const child of this.#children) child.reindex();
  }

  /** @internal */
  onMove(): void {}

  #setParent(parent: Node | undefined): void {
    this.#parent = parent;
    this.nodeTransform.setParent(parent);
    this.reindex();
  }

  #angles(): Vec3 {
    this.#euler ??= { angles: [0.5, 0, 0], rotation: [Number.NaN, 0, 0, 0] };
    const { angles, rotation: known } = this.#euler;
    const now = this.nodeTransform.rotation;
    if (known[0] === now[0] && known[1] === now[1] && known[2] === now[2] && known[3] === now[3]) return angles;
    assign(known, now, 'rotation');
    return quat.toEuler(now, angles);
  }

  #setAngle(axis: number, angle: number): void {
    const angles = this.#angles();
    angles[axis] = angle;
    this.rotation = quat.fromEuler(angles[0], angles[1], angles[2], this.#euler?.rotation);
  }
}
