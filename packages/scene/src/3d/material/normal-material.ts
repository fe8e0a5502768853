import { faceNormalWgsl } from './normals.wgsl.ts';
import type { Features, Shading } from './surface.wgsl.ts';
import { SurfaceMaterial } from './surface-material.ts';

/**
 * Shows normals in the world as colours: red for +X, green for +Y and blue for +Z. Only the alpha of its colour counts.
 *
 * @example
 * scene.overrideMaterial = new NormalMaterial();
 */
export class NormalMaterial extends SurfaceMaterial {
  /** @internal */
  kind(): string {
    return 'normal';
  }

  /** @internal */
  compose({ has }: Features): Shading {
    const smooth = has.has('normal');
    const wgsl = /* wgsl */ `${faceNormalWgsl(smooth)}

fn shade(in: Varyings, front: bool, base: vec4f) -> vec4f {
  return vec4f(faceNormal(in, front) * 0.5 + 0.5, base.a);
}`;
    return { wgsl, normal: smooth, position: !smooth };
  }
}
