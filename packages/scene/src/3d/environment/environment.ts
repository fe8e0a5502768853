import type { Texture } from '@tercet/renderer';

/** Light from all around, for `Scene.environment`. `studioEnvironment` and `loadEnvironment` make one. */
export interface Environment {
  /** Frees the renderers' copies at once. */
  dispose(): void;
  /** @internal Equal where the WGSL is. */
  readonly kind: string;
  /**
   * @internal Declares the struct `Environment`, which is bound as `lighting.environment`; `environmentLight(normal)`,
   * the colour of a white matt surface; and `environmentReflection(direction, roughness)`. It has bindings 2 and 3 of
   * group 0.
   */
  readonly wgsl: string;
  /** @internal The size of the struct, a multiple of 4. */
  readonly floats: number;
  /** @internal */
  readonly textures: readonly Texture[];
  /** @internal */
  write(floats: Float32Array, at: number, intensity: number, rotation: number): void;
}
