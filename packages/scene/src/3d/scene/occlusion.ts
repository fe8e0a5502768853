import type { RenderTexture } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';
import type { SceneView } from './scene-view.ts';

/** What a scene knows of `AmbientOcclusion`, which brings the code. */
export interface Occlusion {
  /** How far away a surface may be and still occlude, in the world. Left unset it is a sixth of the picture's size. */
  radius: number | undefined;
  /** How strong it is. Default 1.5; 1 is physical, and 0 turns it off. */
  intensity: number;
  /** @internal Called before a view draws anything. */
  draw(view: SceneView): OcclusionMap;
}

/** Ambient occlusion as it was drawn for one view. */
export interface OcclusionMap {
  readonly texture: RenderTexture;
  /** Writes the struct `Occlusion`. */
  write(floats: Float32Array, at: Offsets): void;
  /** Declares `Occlusion`, the texture, and `ambientOcclusion(position)`. */
  readonly wgsl: string;
}
