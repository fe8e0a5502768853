// Finds the large, nearly clear planes on which exporters bake a model's shadow.
import { getPixel } from '@tercet/image';
import { box, parseColor } from '@tercet/math';
import { Mesh, PbrMaterial, Texture, UnlitMaterial, type VisualNode } from '@tercet/scene';
import { boundsOf, diagonalOf } from '../measuring/parts.ts';

/** A plane is at most this thick, as a share of its diagonal. */
const THICKEST = 0.01;
/** A plane lies within this share of the model's height from its foot. */
const HIGHEST = 0.1;
/** A plane is left out of the framing only if it is this many times as large as the model. */
const LEAST_GAIN = 2;
const MOST_MEAN_ALPHA = 0.15;
/** A texture is read at this many places across, and as many down. */
const GRID = 32;

function meanAlpha({ material }: Mesh): number {
  if (!(material instanceof PbrMaterial || material instanceof UnlitMaterial)) return 1;
  if (material.alphaMode !== 'blend' && material.alphaMode !== 'mask') return 1;
  const { map, color, opacity } = material;
  const texture = map && 'texture' in map ? map.texture : map;
  const alpha = parseColor(color)[3] * opacity;
  if (!(texture instanceof Texture)) return alpha;
  const { image } = texture;
  let sum = 0;
  for (let y = 0.5; y < GRID; y++) {
    for (let x = 0.5; x < GRID; x++) sum += getPixel(image, (x * image.width) / GRID, (y * image.height) / GRID)[3];
  }
  return (alpha * sum) / GRID ** 2;
}

function isClearAndLevel(part: VisualNode): boolean {
  if (!(part instanceof Mesh && meanAlpha(part) <= MOST_MEAN_ALPHA)) return false;
  const bounds = boundsOf([part]);
  return box.size(bounds)[1] <= THICKEST * diagonalOf(bounds);
}

export function findShadowPlanes(parts: readonly VisualNode[]): Set<VisualNode> {
  const candidates = new Set(parts.filter(isClearAndLevel));
  if (candidates.size === 0) return candidates;
  const rest = boundsOf(parts.filter((part) => !candidates.has(part)));
  const isUnderRest = (part: VisualNode) => {
    const bounds = boundsOf([part]);
    const isLow = bounds.max[1] <= rest.min[1] + HIGHEST * box.size(rest)[1];
    return isLow && diagonalOf(bounds) >= LEAST_GAIN * diagonalOf(rest);
  };
  return new Set(diagonalOf(rest) > 0 ? [...candidates].filter(isUnderRest) : []);
}
