import type { Program, RenderTexture } from '@tercet/renderer';
import type { SceneView } from '../scene/scene-view.ts';
import type { VisualNode } from '../scene/visual-node.ts';

/** What points know of `DepthShading`, which brings the code. */
export interface PointShading {
  /** How much a dot darkens where others lie before it. Default 1. */
  strength: number;
  /** How much darker the far end of the cloud is than the near end, from 0 to 1. Default 0.6. */
  falloff: number;
  /** @internal Declares a uniform variable, a texture, and `lightAt(disc, depth)`, which multiplies a dot's colour. */
  readonly wgsl: string;
  /** @internal Gives the offset of that variable, and that texture. */
  bind(view: SceneView, points: VisualNode, program: Program): { uniforms: number; texture: RenderTexture };
  /** @internal Called as the points are queued. */
  prepare(view: SceneView): void;
}
