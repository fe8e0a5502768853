import type { Shading } from './surface.wgsl.ts';
import { SurfaceMaterial } from './surface-material.ts';

/**
 * Shows its colour and map as they are, whatever the light.
 *
 * @example
 * const poster = new UnlitMaterial({ map: await loadTexture('poster.png') });
 */
export class UnlitMaterial extends SurfaceMaterial {
  /** @internal */
  kind(): string {
    return 'unlit';
  }

  /** @internal */
  compose(): Shading {
    return {
      wgsl: 'fn shade(in: Varyings, front: bool, base: vec4f) -> vec4f { return vec4f(encodeSrgb(base.rgb), base.a); }',
    };
  }
}
