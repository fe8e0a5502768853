/**
 * Depth peeling (Everitt), used only to find an order. Each peel stores, for every pixel, the depth of the next surface
 * behind the last. Those depths cut space into slabs, and the meshes are then drawn in the main pass once for each slab,
 * from far to near, keeping only the fragments within it. So each fragment is blended exactly once, with its own
 * samples and against the pass's own depth, which need not be read or kept.
 */
import { type AnyTexture, Texture } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { BACKS_ONLY, DOUBLE_SIDED, TESTS_DEPTH, WRITES_DEPTH } from '../../scene/draw-state.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import { BASE_COLOR } from '../features/base-color.ts';
import type { Feature, Snippets, ViewBindings } from '../shading/feature.ts';
import { SOLID_ALPHA } from './alpha-range.ts';
import type { Stage } from './stand-in.ts';

/**
 * A slab ends with a peeled surface. Before that there may be fragments that the peels did not see, since they cover
 * some samples of the pixel but not its centre. With several samples, the two kinds are drawn in turn.
 */
export const SlabPart = { whole: 0, surface: 1, before: 2 } as const;

const flatDepth = (depth: number) =>
  new Texture({ width: 1, height: 1, data: Float32Array.of(depth, 0, 0, 0) }, { filter: 'nearest' });

/** Depth runs from 1 at the near plane to 0 at the far one. */
const limitsOf = /* @__PURE__ */ perRenderer(() => ({ nearest: flatDepth(2), farthest: flatDepth(0) }));

/** The slab that a view is drawing now. */
class Slab implements ViewBindings {
  readonly key = '';
  readonly textures: AnyTexture[] = [];
  readonly #view: SceneView;
  #uniforms = 0;

  constructor(view: SceneView) {
    this.#view = view;
  }

  uniforms(): number {
    return this.#uniforms;
  }

  /** Chooses what lies behind the peel before `index`, up to the one at `index`. Either may be missing. */
  select(peels: readonly AnyTexture[], index: number, part: number): void {
    const { context } = this.#view;
    const { nearest, farthest } = limitsOf(context);
    this.textures[0] = peels[index - 1] ?? nearest;
    this.textures[1] = peels[index] ?? farthest;
    this.#uniforms = context.uniforms.allocate(16);
    context.uniforms.words[this.#uniforms / 4] = part;
  }
}

const newSlab = (view: SceneView) => new Slab(view);
export const slabOf = (view: SceneView): Slab => view.once(newSlab);

const DECLARATIONS = /* wgsl */ `
@group(3) @binding(10) var<uniform> slabPart: u32;
@group(3) @binding(11) var slabFront: texture_2d<f32>;
@group(3) @binding(12) var slabBack: texture_2d<f32>;

fn isInSlab(pixel: vec2u, depth: f32, tolerance: f32) -> bool {
  let front = textureLoad(slabFront, min(pixel, textureDimensions(slabFront) - 1), 0).r;
  let back = textureLoad(slabBack, min(pixel, textureDimensions(slabBack) - 1), 0).r;
  let nearest = clamp(depth + tolerance, 1e-30, 1.5);
  let part = select(${SlabPart.before}u, ${SlabPart.surface}u, depth - tolerance <= back);
  return nearest < front && nearest >= back && (slabPart == ${SlabPart.whole} || slabPart == part);
}`;

/** The depth comes from a varying, since some drivers give `position.z` at a sample and not at the centre. */
const slabSnippets = (isUnwanted: string): Snippets => ({
  declarations: [DECLARATIONS],
  varyings: ['clipDepth: vec2f'],
  vertex: 'out.clipDepth = out.clip.zw;',
  fragment: /* wgsl */ `let slabDepth = in.clipDepth.x / in.clipDepth.y;
  // Surfaces count as one within what the snapping of vertices and rounding can put between them.
  let slabTolerance = 0.08 * fwidth(slabDepth) + 1e-6 * abs(slabDepth);
  if (!isInSlab(vec2u(in.clip.xy), slabDepth, slabTolerance) || ${isUnwanted}) { discard; }`,
});

const PEEL: Feature<unknown> = {
  name: 'peel',
  viewBindings: slabOf,
  // What is too clear to see does not use up a layer.
  wgsl: () => slabSnippets(`base.a < ${(1 - SOLID_ALPHA).toFixed(3)}`),
};

const PEELED_DEPTH: Feature<unknown> = {
  name: 'peeled depth',
  wgsl: () => ({ fragment: 'let color = vec4f(clamp(slabDepth, 0, 1), 0, 0, 1);' }),
};

/** Stores the depth of the nearest surface within the slab. */
export const peelStage: Stage = (material, snapshot, view) => {
  const sides = material.state(view) & (DOUBLE_SIDED | BACKS_ONLY);
  snapshot.begin();
  snapshot.add(material.decals);
  snapshot.add(BASE_COLOR);
  snapshot.add(PEEL);
  snapshot.add(PEELED_DEPTH);
  snapshot.end(material, view, sides | TESTS_DEPTH | WRITES_DEPTH);
};

const IN_SLAB: Feature<unknown> = {
  name: 'slab',
  viewBindings: slabOf,
  wgsl: () => slabSnippets(`base.a >= ${SOLID_ALPHA}`),
};

/** Blends the translucent fragments within the slab. */
export const slabStage: Stage = (material, snapshot, view) => material.list(snapshot, view, 'blend', IN_SLAB);

const SOLID_ONLY: Feature<unknown> = {
  name: 'solid only',
  write(floats, at) {
    floats[at.cutoff] = SOLID_ALPHA;
  },
  wgsl: () => ({}),
};

/** Draws the fragments that the slabs leave out, in the opaque layer, where they need no order. */
export const solidStage: Stage = (material, snapshot, view) => material.list(snapshot, view, 'mask', SOLID_ONLY);
