import { type Box, box, vec3 } from '@tercet/math';
import { Node } from '@tercet/scene';

/** Puts some nodes under a new one, whose yaw turns them about the middle of their bounds. */
export function turntableOf(nodes: readonly Node[], bounds: Box): Node {
  const middle = box.center(bounds);
  return new Node({ position: middle }).add(new Node({ position: vec3.scale(middle, -1) }).add(...nodes));
}
