import { type Box, type Color, mat4, parseColor, vec3 } from '@tercet/math';
import { type DrawContext, type Layer, Program, type Texture } from '@tercet/renderer';
import { perRenderer, quadIndices, uniformLayoutsOf } from '@tercet/renderer/internal';
import type { NodeOptions, PointVisitor } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { VisualNode } from '../scene/visual-node.ts';
import { DepthOrder } from './depth-order.ts';
import { checkSplats, type SplatData } from './splat-data.ts';
import { boundsOfSplats, tipsOfSplats } from './splat-extent.ts';
import { type Harmonics, harmonicTexels, packHarmonics, packShapes, SPLAT_FLOATS } from './splat-textures.ts';
import { splatsWgsl } from './splats.wgsl.ts';

export type SplatsOptions = NodeOptions & Partial<Pick<Splats, 'color'>>;

/** By the degree of the harmonics. */
const programsOf = /* @__PURE__ */ perRenderer((): Program[] => []);

function programFor(context: DrawContext, degree: number): Program {
  const programs = programsOf(context);
  programs[degree] ??= new Program({
    shader: splatsWgsl(degree),
    vertexLayouts: [{ stride: 4, step: 'instance', attributes: [{ location: 0, format: 'uint32', offset: 0 }] }],
    textureUse: 'exact',
    depth: { compare: 'greater-equal', write: false },
    blend: 'over',
  });
  return programs[degree];
}

/**
 * A cloud of Gaussian splats: soft, unlit ellipsoids that are blended from far to near. They are sorted again whenever
 * the camera moves. What is opaque hides a splat by the depth of its centre.
 *
 * @example
 * scene.add(new Splats({ positions: [0, 0, 0], scales: [1, 0.2, 0.2], colors: [1, 0.5, 0, 0.9] }));
 */
export class Splats extends VisualNode {
  readonly count: number;
  /** The centres. Writing to them moves no splat. */
  readonly positions: Float32Array;
  /** If set, every splat has this colour in place of its own. Its alpha is ignored. */
  color: Color | undefined;
  readonly #shapes: Texture;
  readonly #harmonics: Harmonics | undefined;
  readonly #order: DepthOrder;
  readonly #bounds: Box;
  readonly #tips: Float32Array;

  constructor(data: SplatData, options: SplatsOptions = {}) {
    super(options);
    const count = checkSplats(data);
    this.count = count;
    this.positions = data.positions instanceof Float32Array ? data.positions : Float32Array.from(data.positions);
    this.color = options.color;
    this.#shapes = packShapes(data, count);
    this.#harmonics = packHarmonics(data, count);
    this.#order = new DepthOrder(this.positions);
    const packed = this.#shapes.image.data as Float32Array;
    this.#bounds = boundsOfSplats(packed, count);
    this.#tips = tipsOfSplats(packed, count);
  }

  localBounds(): Box {
    return this.#bounds;
  }

  draw(context: DrawContext, view: SceneView): void {
    const toView = mat4.multiply(view.viewMatrix, this.worldMatrix);
    if (view.purpose !== 'color' || this.count === 0) return;
    const order = context.stream(4 * this.count);
    order.words.set(this.#order.along([2, 6, 10, 14].map((i) => -toView[i])), order.offset / 4);
    const harmonics = this.#harmonics;
    const program = programFor(context, harmonics?.degree ?? 0);
    context.draw({
      program,
      vertices: [order],
      indices: quadIndices(context),
      count: 6,
      instances: this.count,
      uniforms: [this.#uniforms(context, view, program)],
      textures: harmonics ? [this.#shapes, harmonics.texture] : [this.#shapes],
    });
  }

  override dispose(): void {
    this.#shapes.dispose();
    this.#harmonics?.texture.dispose();
    super.dispose();
  }

  protected override drawLayer(): Layer {
    return 'transparent';
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    visit(this.positions, this.worldMatrix);
    visit(this.#tips, this.worldMatrix);
  }

  #uniforms(context: DrawContext, view: SceneView, program: Program): number {
    const { target, viewport, uniforms } = context;
    const { floats: size, at } = uniformLayoutsOf(program.shader).Cloud;
    const offset = uniforms.allocate(4 * size);
    const floats = uniforms.floats.subarray(offset / 4);
    const toOwn = mat4.invert(this.worldMatrix) ?? mat4.identity();
    const isPerspective = view.projectionMatrix[15] === 0;
    const back = vec3.scale(view.forward, -1);
    const placed = context.placeInViewport(mat4.identity());
    const harmonics = this.#harmonics;
    floats.set(mat4.multiply(view.viewProjectionMatrix, this.worldMatrix), at.toClip);
    floats.set(
      isPerspective ? [...vec3.transformPoint(view.eye, toOwn), 1] : vec3.transformDirection(back, toOwn),
      at.eye,
    );
    floats.set([placed[12], placed[13], viewport.width / target.width, viewport.height / target.height], at.picture);
    if (this.color !== undefined) floats.set([...parseColor(this.color).slice(0, 3), 1], at.paint);
    floats.set([target.width / 2, target.height / 2], at.scale);
    floats[at.harmonicRange] = harmonics?.range ?? 0;
    const perRow = [
      (4 * this.#shapes.width) / SPLAT_FLOATS,
      harmonics ? harmonics.texture.width / harmonicTexels(harmonics.degree) : 1,
    ];
    uniforms.words.set(
      perRow.map((splats) => 31 - Math.clz32(splats)),
      offset / 4 + at.rowBits,
    );
    return offset;
  }
}
