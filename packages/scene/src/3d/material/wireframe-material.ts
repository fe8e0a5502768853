import type { Geometry } from '../geometry/geometry.ts';
import { unindexed } from '../geometry/unindexed.ts';
import { HIDDEN } from '../scene/draw-state.ts';
import type { AlphaMode } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { Feature } from './shading/feature.ts';
import type { FeatureList } from './shading/snapshot.ts';
import { SurfaceMaterial, type SurfaceMaterialOptions } from './surface-material.ts';

export type WireframeMaterialOptions = SurfaceMaterialOptions & Partial<Pick<WireframeMaterial, 'width'>>;

const EDGES = /* wgsl */ `// Barycentric coordinates, over their slopes, are the distances in pixels to the three edges.
  let shares = vec3f(in.corner, 1 - in.corner.x - in.corner.y);
  let across = dpdx(shares);
  let down = dpdy(shares);
  let pixels = abs(shares) * inverseSqrt(across * across + down * down + 1e-20);
  let coverage = saturate(material.halfWidth + 0.5 - min(pixels.x, min(pixels.y, pixels.z)));
  if (coverage == 0) { discard; }
  let color = vec4f(encodeSrgb(base.rgb), base.a * coverage * min(1, 2 * material.halfWidth));`;

const WIREFRAME: Feature<WireframeMaterial> = {
  name: 'wireframe',
  uniforms: ['halfWidth: f32'],
  write(floats, at, material, { context }) {
    floats[at.halfWidth] = (material.width * context.pixelRatio) / 2;
  },
  wgsl: () => ({
    builtins: ['@builtin(vertex_index) index: u32'],
    varyings: ['corner: vec2f'],
    vertex: 'out.corner = vec2f(vec2u(vertex.index % 3) == vec2u(0, 1));',
    fragment: EDGES,
  }),
};

/**
 * Draws the edges of triangles, smoothly and unlit. It is double-sided unless told otherwise, and casts no shadow.
 *
 * @example
 * scene.overrideMaterial = new WireframeMaterial({ color: 'black' });
 */
export class WireframeMaterial extends SurfaceMaterial {
  /** CSS pixels. Each triangle draws its own half, so an open edge is half as wide. Default 1. */
  width: number;

  constructor(options: WireframeMaterialOptions = {}) {
    super({ ...options, doubleSided: options.doubleSided ?? true });
    this.width = options.width ?? 1;
  }

  /** @internal */
  override shape(geometry: Geometry): Geometry {
    return unindexed(geometry);
  }

  /** @internal */
  override usualAlphaMode(): AlphaMode {
    return 'blend';
  }

  /** @internal */
  override state(view: SceneView): number {
    return view.purpose === 'shadow' ? HIDDEN : super.state(view);
  }

  /** @internal */
  listFeatures(list: FeatureList<WireframeMaterial>): void {
    list.add(WIREFRAME);
  }
}
