import { faceNormal } from './features/normals.wgsl.ts';
import type { Feature } from './shading/feature.ts';
import type { FeatureList } from './shading/snapshot.ts';
import { SurfaceMaterial } from './surface-material.ts';

const NORMALS: Feature<unknown> = {
  name: 'normals',
  wgsl(variant) {
    const { wgsl, needs } = faceNormal(variant);
    return { needs, fragment: `let color = vec4f(${wgsl} * 0.5 + 0.5, base.a);` };
  },
};

/**
 * Shows normals in the world as colours: red for +X, green for +Y and blue for +Z. Only the alpha of its colour counts.
 *
 * @example
 * scene.overrideMaterial = new NormalMaterial();
 */
export class NormalMaterial extends SurfaceMaterial {
  /** @internal */
  listFeatures(list: FeatureList<NormalMaterial>): void {
    list.add(NORMALS);
  }
}
