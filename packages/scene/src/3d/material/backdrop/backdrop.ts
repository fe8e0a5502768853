import { box, mat4, type Vec3 } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import { borrowFittedTarget, type UniformLayouts } from '@tercet/renderer/internal';
import { Mesh } from '../../mesh/mesh.ts';
import { BACKS_ONLY, HIDDEN } from '../../scene/draw-state.ts';
import { SceneView } from '../../scene/scene-view.ts';
import type { ViewBindings } from '../shading/feature.ts';
import { drawPyramid, levelCount, PYRAMID_MARGIN } from './pyramid.ts';

/** What the near side of glass shows. It includes the far side of double-sided glass. */
export const BACKDROP_PASS = 'backdrop';
/** What that far side shows in turn. It has no glass. */
export const FAR_BACKDROP_PASS = 'far backdrop';

/** Pixels on a side. In a larger picture, what is seen through glass is enlarged from this. */
const LARGEST_SIDE = 4096;
const TRANSPARENT = [0, 0, 0, 0] as const;

const noRoughGlass = () => ({ isInView: false });

/** Says, while a view's nodes are queued, that its backdrop is needed blurred too. */
export function noteRoughGlass(view: SceneView): void {
  view.once(noRoughGlass).isInView = true;
}

/** The distance from the camera to the nearest glass, which is what a backdrop does not draw whole. */
function nearestGlass(view: SceneView): number {
  const { scene, forward } = view;
  const bounds = box.empty();
  let nearest = Infinity;
  scene.ownIndex().spatial.cull(view.frustum, (node) => {
    if (!(node instanceof Mesh)) return;
    if (
      ![scene.overrideMaterial ?? node.material].flat().some((material) => material.state(view) & (HIDDEN | BACKS_ONLY))
    )
      return;
    const { min, max } = node.worldBounds(bounds);
    const corner = forward.map((ahead, axis) => (ahead > 0 ? min : max)[axis]) as Vec3;
    nearest = Math.min(nearest, view.distanceTo(corner));
  });
  return nearest;
}

/**
 * What glass shows: the scene without its glass, drawn from the same camera with no tone mapping. It covers the whole
 * viewport even when the target is one tile of it, since refracted light may come from anywhere.
 */
export class Backdrop implements ViewBindings {
  readonly key: string;
  /** The picture, and then its pyramid if it is blurred. */
  readonly textures: readonly RenderTexture[];
  readonly isOpaque: boolean;
  readonly isBlurred: boolean;
  readonly #view: SceneView;
  readonly #size: { readonly width: number; readonly height: number };
  #toClip = mat4.identity();
  #uniforms = -1;

  constructor(view: SceneView) {
    const { context } = view;
    const { viewport, maxTextureSize } = context;
    const largest = Math.min(LARGEST_SIDE, maxTextureSize - PYRAMID_MARGIN);
    const scale = Math.min(1, largest / Math.max(viewport.width, viewport.height));
    const [width, height] = [viewport.width, viewport.height].map((side) => Math.max(1, Math.round(side * scale)));
    this.#view = view;
    this.#size = { width, height };
    this.isOpaque = view.background?.[3] === 1;
    this.isBlurred = view.once(noRoughGlass).isInView;
    this.key = `${this.isOpaque} ${this.isBlurred}`;
    const picture = this.#drawScene(scale);
    this.textures = this.isBlurred ? [picture, drawPyramid(context, picture, width, height)] : [picture];
  }

  uniforms({ Backdrop: { floats: size, at } }: UniformLayouts): number {
    if (this.#uniforms >= 0) return this.#uniforms;
    const { uniforms } = this.#view.context;
    const { width, height } = this.#size;
    const [across, down] = [this.textures[0].width / 2, this.textures[0].height / 2];
    const toPixels = mat4.multiply(mat4.compose([across, down, 0], [0, 0, 0, 1], [across, -down, 1]), this.#toClip);
    this.#uniforms = uniforms.allocate(4 * size);
    const floats = uniforms.floats.subarray(this.#uniforms / 4);
    floats.set(toPixels, at.toPixels);
    floats.set([width, height], at.size);
    floats[at.lastLevel] = levelCount(width, height);
    return this.#uniforms;
  }

  #drawScene(scale: number): RenderTexture {
    const { context, scene, camera, main, background } = this.#view;
    const pass = this.#view.pass === BACKDROP_PASS ? FAR_BACKDROP_PASS : BACKDROP_PASS;
    const { pixelRatio, samples } = context;
    const picture = borrowFittedTarget(context, this.#size.width, this.#size.height, 'rgba16float');
    const viewport = { x: 0, y: 0, ...this.#size };
    context.pixelRatio *= scale;
    context.pass(picture, { clear: background ?? TRANSPARENT, samples, viewport }, () => {
      const view = new SceneView(context, scene, camera, 'color', { pass, main, toneMapping: 'none' });
      const nearest = nearestGlass(view);
      // What blends and lies before all the glass is drawn over it later, and must not show in it as well.
      view.accepts = (layer, distance) => layer === 'opaque' || (layer === 'transparent' && distance >= nearest);
      view.draw(context);
      this.#toClip = view.relativeViewProjectionMatrix;
    });
    context.pixelRatio = pixelRatio;
    return picture;
  }
}

const drawBackdrop = (view: SceneView) => new Backdrop(view);

/** It is drawn when it is first asked for. */
export const backdropOf = (view: SceneView): Backdrop => view.once(drawBackdrop);
