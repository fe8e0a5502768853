import type { DrawContext } from '@tercet/renderer';
import type { Geometry } from '../geometry/geometry.ts';
import { unindexed } from '../geometry/unindexed.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshBatch } from '../mesh/mesh-batch.ts';
import type { AlphaMode } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { Shading } from './surface.wgsl.ts';
import { SurfaceMaterial, type SurfaceMaterialOptions } from './surface-material.ts';

export type WireframeMaterialOptions = SurfaceMaterialOptions & Partial<Pick<WireframeMaterial, 'width'>>;

const WIREFRAME: Shading = {
  vertexIndex: true,
  uniforms: 'halfWidth: f32,',
  varyings: '@location(6) corner: vec2f,',
  vertex: 'out.corner = vec2f(vec2u(vertex.index % 3) == vec2u(0, 1));',
  wgsl: /* wgsl */ `
fn shade(in: Varyings, front: bool, base: vec4f) -> vec4f {
  // Barycentric coordinates, over their slopes, are the distances in pixels to the three edges.
  let shares = vec3f(in.corner, 1 - in.corner.x - in.corner.y);
  let across = dpdx(shares);
  let down = dpdy(shares);
  let pixels = abs(shares) * inverseSqrt(across * across + down * down + 1e-20);
  let coverage = saturate(material.halfWidth + 0.5 - min(pixels.x, min(pixels.y, pixels.z)));
  if (coverage == 0) { discard; }
  return vec4f(encodeSrgb(base.rgb), base.a * coverage * min(1, 2 * material.halfWidth));
}`,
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
  kind(): string {
    return 'wireframe';
  }

  /** @internal */
  compose(): Shading {
    return WIREFRAME;
  }

  /** @internal */
  override writeOwn(floats: Float32Array, at: number, context: DrawContext): void {
    floats[at] = (this.width * context.pixelRatio) / 2;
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
  override draw(
    context: DrawContext,
    view: SceneView,
    batch: MeshBatch,
    meshes: readonly Mesh[],
    start: number,
    end: number,
  ): void {
    if (view.purpose === 'color') super.draw(context, view, batch, meshes, start, end);
  }
}
