import type { Feature } from './shading/feature.ts';
import type { FeatureList } from './shading/snapshot.ts';
import { SurfaceMaterial } from './surface-material.ts';

const UNLIT: Feature<unknown> = {
  name: 'unlit',
  wgsl: () => ({ fragment: 'let color = vec4f(encodeSrgb(base.rgb), base.a);' }),
};

/**
 * Shows its colour and map as they are, whatever the light.
 *
 * @example
 * const poster = new UnlitMaterial({ map: await loadTexture('poster.png') });
 */
export class UnlitMaterial extends SurfaceMaterial {
  /** @internal */
  listFeatures(list: FeatureList<UnlitMaterial>): void {
    list.add(UNLIT);
  }
}
