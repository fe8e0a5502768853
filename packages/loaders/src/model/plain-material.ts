import { colorFromLinear } from '@tercet/math';
import { type Steps, someInSlices } from '@tercet/math/internal';
import { type AlphaMode, PbrMaterial, type Texture } from '@tercet/scene';
import type { MeshData } from '../mesh/mesh-data.ts';

/** Linear RGB: a grey that shows its shape on a white page and on a dark one. */
export const CLAY = [0.55, 0.55, 0.55];

/** Whether any vertex has an alpha below 1. */
export function* hasTranslucentVertex({ colors, positions }: MeshData): Steps<boolean> {
  if (!colors || colors.length === positions.length) return false;
  return yield* someInSlices(colors.length / 4, (vertex) => colors[4 * vertex + 3] < 1);
}

interface PlainOptions {
  /** Linear RGB. */
  readonly color?: number[];
  readonly map?: Texture;
  /** What the alpha of `map` calls for. */
  readonly alphaMode?: AlphaMode;
  readonly doubleSided?: boolean;
}

/**
 * The material of an OBJ, STL or PLY mesh that names none. It is white where the file has colours of its own. By
 * default it is double-sided, since scans have holes and these formats' winding is often mixed.
 */
export function* plainMaterial(mesh: MeshData, options: PlainOptions = {}): Steps<PbrMaterial> {
  const { map, color = mesh.colors || map ? [1, 1, 1] : CLAY, doubleSided = true } = options;
  const alphaMode = (yield* hasTranslucentVertex(mesh)) ? 'blend' : (options.alphaMode ?? 'opaque');
  return new PbrMaterial({ color: colorFromLinear(color), map, roughness: 0.6, doubleSided, alphaMode });
}
