import { fail } from '@tercet/commands/internal';
import { type Numbers, quat, vec3 } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { frameSample } from '@tercet/renderer/internal';
import type { SceneView } from '../scene/scene-view.ts';
import { SHADOW_STRUCT, type Shadow, ShadowMap, type ShadowMapOptions } from './shadow-map.ts';
import { SOFT_FILTER } from './soft-shadow.wgsl.ts';

export type SoftShadowMapOptions = ShadowMapOptions & Partial<Pick<SoftShadowMap, 'angle'>>;

/** In an accumulation, a part of the light is this many times as wide as its share, so that no steps show between parts. */
const PART_OVERLAP = 1.5;
/** A wider penumbra needs more taps to be smooth. The search for blockers takes half as many again. */
const LEAST_TAPS = 32;
const TAPS_PER_SPREAD = 1200;
const MOST_TAPS = 256;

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
    const whole = Math.tan(angle / 2);
    // Each frame of an accumulation takes a part of the light, whose size and offset together are as wide as all of it.
    const { count = 1, onLight = [0, 0], shift = [0, 0] } = frameSample(context) ?? {};
    const spread = whole * Math.min(1, PART_OVERLAP / Math.sqrt(count));
    const offset = Math.sqrt(whole * whole - spread * spread);
    const toPart = vec3.rotate([onLight[0] * offset, onLight[1] * offset, -1], quat.lookAlong(toLight));
    const hard = super.draw(context, view, offset > 0 ? toPart : toLight);
    const write: Shadow['write'] = (floats, at) => {
      hard.write(floats, at);
      floats[at.spread] = spread;
      floats[at.taps] = Math.min(MOST_TAPS, Math.round(LEAST_TAPS + TAPS_PER_SPREAD * spread));
      floats[at.turn] = 2 * Math.PI * (shift[0] - 0.5);
    };
    return { texture: hard.texture, write, factor: 'softShadowFactor', declarations: [SHADOW_STRUCT, SOFT_FILTER] };
  }
}
