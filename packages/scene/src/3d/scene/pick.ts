import { type Ray, vec3 } from '@tercet/math';
import type { Scene } from './scene.ts';
import type { Hit, VisualNode } from './visual-node.ts';

/**
 * Where a ray first meets each visible node, nearest first. Back faces count only where they are drawn.
 *
 * @example
 * const [hit] = pick(scene, camera.screenToRay(event.offsetX, event.offsetY, renderer));
 */
export function pick(scene: Scene, { origin, direction }: Ray): Hit[] {
  const ray = { origin, direction: vec3.normalize(direction) };
  const index = scene.ownIndex();
  const nodes: VisualNode[] = [];
  index.update();
  index.spatial.trace(ray, (node) => nodes.push(node));
  return [...nodes, ...index.unbounded]
    .flatMap((node) => node.intersect(ray))
    .sort((a, b) => a.distance - b.distance || a.node.id - b.node.id);
}
