import { colorFromLinear } from '@tercet/math';
import { PbrMaterial, type Texture } from '@tercet/scene';
import type { MeshData } from '../mesh/mesh-data.ts';

/** Linear RGB: a grey that shows its shape on a white page and on a dark one. */
export const CLAY = [0.55, 0.55, 0.55];

function hasTranslucentVertex({ colors, positions }: MeshData): boolean {
  if (!colors || colors.length === positions.length) return false;
  for (let i = 3; i < colors.length; i += 4) if (colors[i] < 1) return true;
  return false;
}

/**
 * For an OBJ, STL or PLY mesh that names no material. It is white where the file has colours of its own, and
 * double-sided, since scans have holes and these formats' winding is often mixed.
 */
export function plainMaterial(mesh: MeshData, options: { color?: number[]; map?: Texture } = {}): PbrMaterial {
  const { map, color = mesh.colors || map ? [1, 1, 1] : CLAY } = options;
  const alphaMode = hasTranslucentVertex(mesh) ? 'blend' : 'opaque';
  return new PbrMaterial({ color: colorFromLinear(color), map, roughness: 0.6, doubleSided: true, alphaMode });
}
