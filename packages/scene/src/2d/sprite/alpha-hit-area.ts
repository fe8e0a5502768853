import { depthOf } from '@tercet/image';
import type { HitArea } from '../node/node-2d.ts';
import { regionOf } from '../paint/texture-region.ts';
import { imageOf, texelOffset } from './region-texels.ts';
import { Sprite } from './sprite.ts';

const OPAQUE = { 8: 255, 16: 65535, float: 1 };

/**
 * A `hitArea` by which a sprite is hit only where its picture has at least this much alpha. Any number of sprites may
 * share it. Other nodes are hit as usual.
 *
 * @example
 * const tree = new Sprite(image, { hitArea: alphaHitArea() });
 */
export function alphaHitArea(threshold = 0.5): HitArea {
  return (node, x, y) => {
    if (!(node instanceof Sprite)) return node.containsPoint(x, y);
    const region = regionOf(node.image);
    const image = imageOf(region, 'A hit test by alpha');
    const at = texelOffset(region, x + node.anchorX * region.width, y + node.anchorY * region.height);
    return at >= 0 && image.data[at + 3] >= threshold * OPAQUE[depthOf(image)];
  };
}
