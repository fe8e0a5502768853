import { fail } from '@tercet/commands/internal';
import type { Numbers } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import type { SceneView } from '../scene/scene-view.ts';
import { SHADOW_STRUCT, type Shadow, ShadowMap, type ShadowMapOptions } from './shadow-map.ts';
import { SOFT_FILTER } from './soft-shadow.wgsl.ts';

export type SoftShadowMapOptions = ShadowMapOptions & Partial<Pick<SoftShadowMap, 'angle'>>;

/**
 * The shadows of a light that has a size. They are sharp where things touch, and soften with distance.
 *
 * @example
 * sun.shadow = new SoftShadowMap({ angle: 0.2 });
 */
export class SoftShadowMap extends ShadowMap {
  /** How wide the light looks from the scene, in radians, up to π/2. The sun's is 0.01. Default 0.15. */
  angle: number;

  constructor(options: SoftShadowMapOptions = {}) {
    super(options);
    this.angle = options.angle ?? 0.15;
  }

  /** @internal */
  override draw(context: DrawContext, view: SceneView, toLight: Numbers): Shadow {
    const { angle } = this;
    if (!(angle >= 0 && angle <= Math.PI / 2)) {
      fail('invalid-argument', `The angle of a soft shadow is ${angle}. Use radians, from 0 to π/2.`);
    }
    const spread = Math.tan(angle / 2);
    const hard = super.draw(context, view, toLight);
    const write: Shadow['write'] = (floats, at) => {
      hard.write(floats, at);
      floats[at.spread] = spread;
    };
    return { texture: hard.texture, write, factor: 'softShadowFactor', declarations: [SHADOW_STRUCT, SOFT_FILTER] };
  }
}
