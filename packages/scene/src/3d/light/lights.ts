import type { DrawContext } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';
import { aimed, Light, type LightOptions } from '../scene/light.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { shadowsOf } from './lighting.ts';
import type { ShadowMap } from './shadow-map.ts';

export type DirectionalLightOptions = LightOptions & Partial<Pick<DirectionalLight, 'shadow'>>;
export type PointLightOptions = LightOptions & Partial<Pick<PointLight, 'range'>>;
export type SpotLightOptions = PointLightOptions & Partial<Pick<SpotLight, 'innerAngle' | 'outerAngle'>>;

/** The same from every side. Its intensity is 1 by default. */
export class AmbientLight extends Light {
  /** @internal */
  readonly kind = 'ambient';

  constructor(options: LightOptions = {}) {
    super(options, 1);
  }
}

/**
 * Parallel light along its -Z axis, like the sun's. Its intensity is π by default. Made with only a position, it points
 * at the origin.
 *
 * @example
 * scene.add(new DirectionalLight({ position: [2, 4, 3], shadow: new ShadowMap() }));
 */
export class DirectionalLight extends Light {
  shadow: ShadowMap | undefined;
  /** @internal */
  readonly kind = 'directional';

  constructor(options: DirectionalLightOptions = {}) {
    super(aimed(options), Math.PI);
    this.shadow = options.shadow;
  }

  /** @internal */
  override prepare(context: DrawContext, view: SceneView): void {
    if (this.shadow) shadowsOf(view).set(this, this.shadow.draw(context, view, this.worldMatrix.slice(8, 11)));
  }
}

/** Shines in all directions, and fades with the square of distance. Its intensity, at a distance of 1, is π by default. */
export class PointLight extends Light {
  /** It fades to nothing at this distance. Default `Infinity`. */
  range: number;
  /** @internal */
  readonly kind: 'point' | 'spot' = 'point';

  constructor(options: PointLightOptions = {}) {
    super(options, Math.PI);
    this.range = options.range ?? Infinity;
  }

  /** @internal */
  override write(floats: Float32Array, start: number, at: Offsets, view: SceneView): void {
    super.write(floats, start, at, view);
    floats[start + at.inverseRangeSquared] = Math.min(1e30, 1 / (this.range * this.range));
  }
}

/** A point light that shines in a cone about its -Z axis. Made with only a position, it points at the origin. */
export class SpotLight extends PointLight {
  /** Radians from the axis at which it starts to fade. Default 0. */
  innerAngle: number;
  /** Radians from the axis at which it ends. Default π/4. */
  outerAngle: number;
  /** @internal */
  override readonly kind = 'spot';

  constructor(options: SpotLightOptions = {}) {
    super(aimed(options));
    this.innerAngle = options.innerAngle ?? 0;
    this.outerAngle = options.outerAngle ?? Math.PI / 4;
  }

  /** @internal */
  override write(floats: Float32Array, start: number, at: Offsets, view: SceneView): void {
    super.write(floats, start, at, view);
    const scale = 1 / Math.max(0.001, Math.cos(this.innerAngle) - Math.cos(this.outerAngle));
    floats[start + at.coneScale] = scale;
    floats[start + at.coneOffset] = -Math.cos(this.outerAngle) * scale;
  }
}
