import type { Texture } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';

/** Light from all around, for `Scene.environment`. `studioEnvironment` and `loadEnvironment` make one. */
export interface Environment {
  /** Frees the renderers' copies at once. */
  dispose(): void;
  /** @internal It is equal for two environments where their WGSL is. */
  readonly kind: string;
  /**
   * @internal Declares the struct `Environment`, which is bound as `lighting.environment`; `environmentLight(normal)`,
   * the colour of a white matt surface; and `environmentReflection(direction, roughness)`. It has bindings 2 and 3 of
   * group 0.
   */
  readonly wgsl: string;
  /** @internal */
  readonly textures: readonly Texture[];
  /** @internal Writes the struct `Environment`. */
  write(floats: Float32Array, at: Offsets, intensity: number, rotation: number): void;
}
