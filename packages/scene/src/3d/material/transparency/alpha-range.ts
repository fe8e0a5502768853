import { depthOf } from '@tercet/image';
import { pendingImages } from '@tercet/image/internal';
import { type AnyTexture, Texture } from '@tercet/renderer';
import { editCount } from '@tercet/renderer/internal';
import type { Geometry } from '../../geometry/geometry.ts';
import { BATCHED, type Placement } from '../../mesh/placement.ts';
import { textureOf } from '../shading/texture-map.ts';
import type { SurfaceMaterial } from '../surface-material.ts';

/** From this alpha up, a fragment hides what is behind it to within half a step of 8 bits. */
export const SOLID_ALPHA = 0.998;

interface Range {
  readonly least: number;
  readonly most: number;
}

const ONE: Range = { least: 1, most: 1 };
const ANY: Range = { least: 0, most: 1 };

const scanned = /* @__PURE__ */ new WeakMap<object, Range & { readonly version: number }>();

/** The range of every fourth number, which is kept until the owner's version changes. */
function scan(owner: object, version: number, rgba: ArrayLike<number>, full: number): Range {
  const known = scanned.get(owner);
  if (known?.version === version) return known;
  let least = full;
  let most = 0;
  for (let i = 3; i < rgba.length; i += 4) {
    if (rgba[i] < least) least = rgba[i];
    if (rgba[i] > most) most = rgba[i];
  }
  const range = { version, least: least / full, most: most / full };
  scanned.set(owner, range);
  return range;
}

export function rangeOfTexture(texture: AnyTexture): Range {
  if (!(texture instanceof Texture)) return ANY;
  if (pendingImages.get(texture.image)?.program.isOpaque) return ONE;
  const depth = depthOf(texture.image);
  return scan(texture, editCount(texture), texture.image.data, depth === 'float' ? 1 : 2 ** depth - 1);
}

function rangeOfVertices(geometry: Geometry): Range {
  const { colors, vertexCount, version } = geometry;
  return colors?.length === 4 * vertexCount ? scan(geometry, version, colors, 1) : ONE;
}

/** How many of the fragments of a blended mesh can be solid. */
export function solidShare(
  material: SurfaceMaterial,
  geometry: Geometry,
  placement: Placement,
): 'none' | 'some' | 'all' {
  const alpha = material.linearColor.of(material.color)[3] * material.opacity;
  const map = material.map ? rangeOfTexture(textureOf(material.map)) : ONE;
  const vertices = material.vertexColors ? rangeOfVertices(geometry) : ONE;
  // At the edge of a triangle, colours that vary are extrapolated, and may pass their range.
  if (vertices.least === vertices.most && alpha * map.most * vertices.most < SOLID_ALPHA) return 'none';
  return alpha * map.least * vertices.least >= SOLID_ALPHA && !placement.inputs.includes('tint') ? 'all' : 'some';
}

/** Whether a mesh whose material blends is drawn as an opaque one all the same. */
export const isDrawnSolid = (material: SurfaceMaterial, geometry: Geometry): boolean =>
  !!material.transparency && solidShare(material, geometry, BATCHED) === 'all';
