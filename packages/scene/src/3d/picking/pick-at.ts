import { type Numbers, type Ray, type Vec3, vec3 } from '@tercet/math';
import type { Size } from '../../plane/size.ts';
import { CURVE_SIZE, FLAGS, STRAIGHT } from '../../strokes/wire-drawing.ts';
import type { Camera } from '../camera/camera.ts';
import { Points } from '../points/points.ts';
import { pick } from '../scene/pick.ts';
import type { Scene } from '../scene/scene.ts';
import type { Hit } from '../scene/visual-node.ts';
import { meanScale } from '../wires/screen-size.ts';
import { Wires } from '../wires/wires.ts';

export interface PickOptions {
  /** CSS pixels beyond the edge of a wire or a point within which it is still hit. Default 3. */
  readonly tolerance?: number;
}

/** The chords in which a curve is tested. */
const CHORDS = 64;

/** Keeps the nearest to the camera of the points that are offered to it and lie close enough to a ray. */
class Probe {
  readonly ray: Ray;
  hit: Omit<Hit, 'node' | 'normal'> | undefined;
  readonly #tolerance: number;
  /** The length in the world of a pixel at the ray's origin, and its growth for each unit along the ray. */
  readonly #pixel: number;
  readonly #spread: number;
  readonly #offset: Vec3 = [0.5, 0, 0];

  constructor(ray: Ray, nextRay: Ray, tolerance: number) {
    this.ray = ray;
    this.#tolerance = tolerance;
    this.#pixel = vec3.distance(ray.origin, nextRay.origin);
    this.#spread = vec3.distance(ray.direction, nextRay.direction);
  }

  offer(point: Vec3, index: number, worldRadius: number, pixelRadius: number): void {
    const offset = vec3.subtract(point, this.ray.origin, this.#offset);
    const distance = vec3.dot(offset, this.ray.direction);
    if (!(distance >= 0) || (this.hit && distance >= this.hit.distance)) return;
    const reach = worldRadius + (pixelRadius + this.#tolerance) * (this.#pixel + this.#spread * distance);
    if (vec3.length(vec3.addScaled(offset, this.ray.direction, -distance, offset)) <= reach) {
      this.hit = { distance, point: [...point], index };
    }
  }
}

function probePoints(points: Points, probe: Probe): void {
  const { positions, sizes, size, worldMatrix, count } = points;
  const [world, pixels] = points.units === 'world' ? [meanScale(worldMatrix), 0] : [0, 1];
  const point: Vec3 = [0.5, 0, 0];
  for (let i = 0; i < count; i++) {
    vec3.transformPoint(
      vec3.set(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2], point),
      worldMatrix,
      point,
    );
    const radius = (size * (sizes?.[i] ?? 1)) / 2;
    probe.offer(point, i, radius * world, radius * pixels);
  }
}

/** The point of a segment that is nearest to a ray's line. */
function nearestOnSegment(from: Numbers, to: Numbers, { origin, direction }: Ray): Vec3 {
  const along = vec3.subtract(to, from);
  const across = vec3.addScaled(along, direction, -vec3.dot(along, direction));
  const share = vec3.dot(vec3.subtract(origin, from), across) / vec3.dot(across, across) || 0;
  return vec3.addScaled(from, along, Math.min(1, Math.max(0, share)));
}

function probeWires({ drawing: { curves, pens }, worldMatrix }: Wires, probe: Probe): void {
  const scale = meanScale(worldMatrix);
  for (const [index, { radius, world }] of pens.entries()) {
    const at = CURVE_SIZE * index;
    const [start, control, end] = [0, 3, 6].map((part) => vec3.transformPoint(curves.subarray(at + part), worldMatrix));
    const chords = curves[at + FLAGS] & STRAIGHT ? 1 : CHORDS;
    let from = start;
    for (let chord = 1; chord <= chords; chord++) {
      const t = chord / chords;
      const to = vec3.lerp(vec3.lerp(start, control, t), vec3.lerp(control, end, t), t);
      probe.offer(nearestOnSegment(from, to, probe.ray), index, world ? radius * scale : 0, world ? 0 : radius);
      from = to;
    }
  }
}

/**
 * What lies at a point of the picture, nearest first. It finds what `pick` does, and wires and points too, whose width
 * may be given in pixels. `size` is that of the picture, such as the renderer.
 *
 * @example
 * const [hit] = pickAt(scene, camera, event.offsetX, event.offsetY, renderer);
 */
export function pickAt(
  scene: Scene,
  camera: Camera,
  x: number,
  y: number,
  size: Size,
  options: PickOptions = {},
): Hit[] {
  const [ray, nextRay] = [x, x + 1].map((across) => camera.screenToRay(across, y, size));
  const hits = pick(scene, ray);
  for (const node of scene.ownIndex().unbounded) {
    const probe = new Probe(ray, nextRay, options.tolerance ?? 3);
    if (node instanceof Points) probePoints(node, probe);
    else if (node instanceof Wires) probeWires(node, probe);
    if (probe.hit) hits.push({ ...probe.hit, node, normal: vec3.scale(ray.direction, -1) });
  }
  return hits.sort((a, b) => a.distance - b.distance || a.node.id - b.node.id);
}
