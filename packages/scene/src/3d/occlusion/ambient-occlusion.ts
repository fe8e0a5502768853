import type { Numbers, Rectangle } from '@tercet/math';
import { type DrawContext, Program, type RenderTexture } from '@tercet/renderer';
import { borrowFittedTarget, COVER, frameSample, perRenderer } from '@tercet/renderer/internal';
import { checkLength } from '../../strokes/wire-drawing.ts';
import { Mesh } from '../mesh/mesh.ts';
import type { Occlusion, OcclusionMap } from '../scene/occlusion.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type DepthPicture, drawDepthPicture } from '../screen/depth-picture.ts';
import { namedUniforms } from '../screen/named-uniforms.ts';
import { BLUR, blurReach, LOOKUP } from './filters.wgsl.ts';
import { HORIZONS } from './horizons.wgsl.ts';

export type AmbientOcclusionOptions = Partial<Pick<AmbientOcclusion, 'radius' | 'intensity'>>;

/** Shares of the picture's size: how far it looks without a radius, and how far at most with one. */
const USUAL_REACH = 1 / 6;
const LONGEST_REACH = 1 / 2;
/** The second blur's stride grows with the picture, so that a small one keeps its detail. */
const TEXELS_PER_STRIDE = 180;
const WIDEST_STRIDE = 4;

const programsOf = /* @__PURE__ */ perRenderer(() => ({
  horizons: new Program({ shader: HORIZONS + COVER }),
  blur: new Program({ shader: BLUR + COVER }),
}));

/**
 * Dims the ambient light and the environment in creases and pockets, and where things meet. It works from the depth that
 * the camera sees. Glass and what blends neither give nor take it.
 *
 * @example
 * scene.ambientOcclusion = new AmbientOcclusion();
 */
export class AmbientOcclusion implements Occlusion {
  /** How far away a surface may be and still occlude, in the world. Left unset it is a sixth of the picture's size. */
  radius: number | undefined;
  /** How strong it is. Default 1.5; 1 is physical, and 0 turns it off. */
  intensity: number;

  constructor({ radius, intensity = 1.5 }: AmbientOcclusionOptions = {}) {
    this.radius = radius;
    this.intensity = intensity;
  }

  /** @internal */
  draw(view: SceneView): OcclusionMap {
    const { radius, intensity } = this;
    checkLength('The radius of ambient occlusion', radius ?? 0);
    checkLength('The intensity of ambient occlusion', intensity);
    const { context, scene } = view;
    let hasGlass = false;
    const depth = drawDepthPicture(view, (node) => {
      if (!(node instanceof Mesh)) return node.castShadow;
      const material = scene.overrideMaterial ?? node.material;
      hasGlass ||= 'transmits' in material ? material.transmits() : material.some((each) => each.transmits());
      return true;
    });
    const { width, height, center, lift, toTexels } = depth;
    const last = [width - 1, height - 1];
    const size = Math.sqrt(width * height);
    const wanted = radius === undefined ? [USUAL_REACH * size, 0] : [0, radius * depth.unit];
    const reach = [...wanted, Math.max(1, LONGEST_REACH * size)];
    const wide = Math.min(WIDEST_STRIDE, Math.ceil(size / TEXELS_PER_STRIDE));
    // Glass may show any part of the picture, whichever tile it is in.
    const scissor = hasGlass ? { x: 0, y: 0, width, height } : texelsOfTarget(context, depth, blurReach(wide));

    const fill = (
      target: RenderTexture,
      program: Program,
      source: RenderTexture,
      values: Record<string, number | Numbers>,
    ) =>
      context.pass(target, { clear: [1, 0, 0, 0] }, () => {
        const uniforms = [namedUniforms(context, program, { last, lift, ...values })];
        context.draw({ program, count: 3, uniforms, textures: [source], scissor });
      });
    const { horizons, blur } = programsOf(context);
    const [texture, spare] = [0, 1].map(() => borrowFittedTarget(context, width, height, 'rgba32float'));
    fill(texture, horizons, depth.texture, { center, reach, shift: frameSample(context)?.shift ?? [0, 0] });
    for (const stride of [0, wide]) {
      fill(spare, blur, texture, { axis: [1, 0], stride });
      fill(texture, blur, spare, { axis: [0, 1], stride });
    }

    const write: OcclusionMap['write'] = (floats, at) => {
      floats.set(toTexels, at.toTexels);
      floats.set(last, at.last);
      floats.set(lift, at.lift);
      floats[at.intensity] = intensity;
    };
    return { texture, write, wgsl: LOOKUP };
  }
}

/** The texels that the open target needs, which are few of them if it is one tile of a large picture. */
function texelsOfTarget(
  { viewport, target }: DrawContext,
  { scale, width, height }: DepthPicture,
  reach: number,
): Rectangle {
  // A material reads the texels around its own.
  const margin = reach + 3;
  const [x, y] = [viewport.x, viewport.y].map((start) => Math.max(0, Math.floor(-start * scale) - margin));
  const right = Math.min(width, Math.ceil((target.width - viewport.x) * scale) + margin);
  const bottom = Math.min(height, Math.ceil((target.height - viewport.y) * scale) + margin);
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}
