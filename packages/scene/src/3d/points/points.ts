import type { VertexFormat, VertexLayout } from '@tercet/commands';
import { checkChoice, fail } from '@tercet/commands/internal';
import { type Box, box, type Color, mat4, type Numbers } from '@tercet/math';
import type { AnyTexture, DrawContext } from '@tercet/renderer';
import { DataBuffer, type Layer, Program, Texture } from '@tercet/renderer';
import { perRenderer, quadIndices } from '@tercet/renderer/internal';
import { LinearColor } from '../../color/linear-color.ts';
import { checkLength, type SizeUnits, UNITS } from '../../strokes/wire-drawing.ts';
import type { NodeOptions, PointVisitor } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { VisualNode } from '../scene/visual-node.ts';
import { CLEARANCE, focalLength, liftOf, locate, meanScale } from '../wires/screen-size.ts';
import type { PointShading } from './point-shading.ts';
import { POINT_UNIFORM_BYTES, type PointVariant, pointsWgsl } from './points.wgsl.ts';

/** A `Float32Array` is kept, not copied. */
export interface PointData {
  /** Three numbers to a point. */
  readonly positions: Numbers;
  /** One to a point. They multiply `size`. */
  readonly sizes?: Numbers;
  /** Three or four to a point, in linear light. They multiply `color`. */
  readonly colors?: Numbers;
}

export type PointsOptions = NodeOptions &
  Partial<Pick<Points, 'size' | 'units' | 'color' | 'shape' | 'map' | 'blend' | 'shading'>>;

const PARTS = ['positions', 'sizes', 'colors'] as const;
const ADD = { src: 'one', dst: 'one' } as const;
/** `solid` is for squares that hide all that is behind them, which take one pass. `depth` is for `shading`. */
const PASSES = {
  solid: { fragment: 'paint', blend: undefined },
  depth: { fragment: 'depthOnly', blend: undefined },
  occlude: { fragment: 'occlude', blend: 'over' },
  normal: { fragment: 'paint', blend: 'over' },
  add: { fragment: 'paint', blend: { color: ADD, alpha: { src: 'one', dst: 'one-minus-src-alpha' } } },
} as const;

const programsOf = /* @__PURE__ */ perRenderer(() => new Map<string, Program>());

function programFor(
  context: DrawContext,
  variant: PointVariant,
  components: readonly number[],
  pass: keyof typeof PASSES,
): Program {
  const programs = programsOf(context);
  const key = `${Object.values(variant)} ${components} ${pass}`;
  const layout = (count: number, location: number): VertexLayout[] => {
    const format = `float32${count > 1 ? `x${count}` : ''}` as VertexFormat;
    return count ? [{ stride: 4 * count, step: 'instance', attributes: [{ location, format, offset: 0 }] }] : [];
  };
  const program =
    programs.get(key) ??
    new Program({
      ...PASSES[pass],
      shader: pointsWgsl(variant),
      vertexLayouts: components.flatMap(layout),
      textureUse: { map: 'premultiplied' },
      depth: { compare: 'greater-equal', write: pass !== 'normal' && pass !== 'add' },
    });
  programs.set(key, program);
  return program;
}

/**
 * Unlit dots that face the camera, for particles and point clouds. They are never smaller than a pixel. While they
 * keep still they cost a frame no JavaScript.
 *
 * @example
 * const sparks = new Points({ positions }, { size: 0.05, units: 'world', color: 'orange', blend: 'add' });
 * positions[1] += 0.1;
 * sparks.update();
 */
export class Points extends VisualNode {
  /** The width of a dot. Default 4. */
  size: number;
  /** Default `'pixels'`. */
  units: SizeUnits;
  /** Default white. */
  color: Color;
  /** Opaque squares are the quickest. Default `'round'`, or `'square'` with a map. */
  shape: 'round' | 'square';
  /** A picture for each dot. */
  map: AnyTexture | undefined;
  /** Dots are not sorted, which `'add'` does not need. Default `'normal'`. */
  blend: 'normal' | 'add';
  /** A `DepthShading`, which gives the cloud form. */
  shading: PointShading | undefined;
  readonly #buffers: { [Part in keyof PointData]?: DataBuffer<Float32Array> } = {};
  readonly #bounds = box.empty();
  readonly #reach = { pixels: 0, world: 0 };
  readonly #linear: LinearColor;
  #data: PointData = { positions: [] };
  #largest = 1;
  #translucent = false;

  constructor(data: PointData, options: PointsOptions = {}) {
    super(options);
    this.size = options.size ?? 4;
    this.units = options.units ?? 'pixels';
    this.color = options.color ?? 'white';
    this.shape = options.shape ?? (options.map ? 'square' : 'round');
    this.map = options.map;
    this.blend = options.blend ?? 'normal';
    this.shading = options.shading;
    this.#linear = new LinearColor(this.color);
    this.update({ ...data, positions: data?.positions });
  }

  get positions(): Float32Array {
    return this.#data.positions as Float32Array;
  }

  get sizes(): Float32Array | undefined {
    return this.#data.sizes as Float32Array | undefined;
  }

  get colors(): Float32Array | undefined {
    return this.#data.colors as Float32Array | undefined;
  }

  get count(): number {
    return this.positions.length / 3;
  }

  /** Replaces the parts that are named, and uploads only those. With no argument, every array was written to. */
  update(changes: Partial<PointData> = this.#data): void {
    const data = { ...this.#data, ...changes };
    const count = data.positions?.length / 3;
    const fits = (values: Numbers | undefined, ...each: number[]) =>
      !values || each.some((n) => values.length === n * count);
    if (!(Number.isInteger(count) && fits(data.sizes, 1) && fits(data.colors, 3, 4))) {
      const given = PARTS.map((part) => `${data[part]?.length ?? 'no'} in ${part}`).join(', ');
      fail(
        'invalid-argument',
        `A point has 3 numbers in positions, 1 in sizes and 3 or 4 in colors. There are ${given}.`,
      );
    }
    for (const part of PARTS) {
      if (!(part in changes)) continue;
      const values = data[part];
      const floats = values instanceof Float32Array ? values : values && Float32Array.from(values);
      const buffer = this.#buffers[part];
      if (buffer) buffer.data = floats ?? new Float32Array(0);
      else if (floats) Object.assign(this.#buffers, { [part]: new DataBuffer(floats) });
      Object.assign(data, { [part]: floats });
    }
    this.#data = data;
    const { positions, sizes, colors } = this;
    if ('positions' in changes) box.fromPoints(positions, this.#bounds);
    if ('sizes' in changes) this.#largest = sizes?.reduce((most, size) => Math.max(most, size || 0), 0) ?? 1;
    if ('colors' in changes) {
      this.#translucent = colors?.length === 4 * count && colors.some((value, i) => (i & 3) === 3 && value < 1);
    }
  }

  localBounds(): Box {
    return this.#bounds;
  }

  override enqueue(view: SceneView): void {
    checkLength('The size of points', this.size);
    checkChoice('units', this.units, UNITS);
    checkChoice('shape', this.shape, ['round', 'square']);
    checkChoice('blend', this.blend, ['normal', 'add']);
    const reach = this.#reach;
    reach.pixels = reach.world = 0;
    reach[this.units] = this.size * this.#largest;
    const isColor = view.purpose === 'color';
    // This comes before culling, since glass in the view may show points that lie outside it.
    if (isColor) this.shading?.prepare(view);
    if ((isColor || (this.shading && view.main !== view)) && locate(this, this.#bounds, reach, view))
      super.enqueue(view);
  }

  draw(context: DrawContext, view: SceneView): void {
    const { count, map, sizes, colors } = this;
    const components = [3, sizes ? 1 : 0, colors ? colors.length / count : 0];
    const deep = context.target.format !== 'rgba8unorm';
    const shading = view.purpose === 'color' ? this.shading : undefined;
    const parts = { sizes: !!sizes, colors: !!colors, map: !!map };
    const variant = { ...parts, round: this.shape === 'round', deep, shading: shading?.wgsl ?? '' };
    const vertices = PARTS.flatMap((part) => (this.#data[part] && this.#buffers[part]) || []);
    const call = { vertices, indices: quadIndices(context), count: 6, instances: count };
    const draw = (pass: keyof typeof PASSES) => {
      const uniforms = this.#uniforms(context, view, pass === 'occlude' ? CLEARANCE.occlude : CLEARANCE.paint);
      const textures = map ? [map] : [];
      const program = programFor(context, variant, components, pass);
      const bound = shading?.bind(view, this, program);
      if (bound) {
        uniforms.push(bound.uniforms);
        textures.push(bound.texture);
      }
      context.draw({ ...call, program, uniforms, textures });
    };
    if (view.purpose === 'shadow') draw('depth');
    else if (this.drawLayer() === 'opaque') draw('solid');
    else {
      if (this.blend === 'normal' && this.#linear.of(this.color)[3] >= 1) draw('occlude');
      draw(this.blend);
    }
  }

  override dispose(): void {
    for (const buffer of Object.values(this.#buffers)) buffer.dispose();
    if (this.map instanceof Texture) this.map.dispose();
    super.dispose();
  }

  protected override drawLayer(): Layer {
    const opaque = !this.map && !this.#translucent && this.#linear.of(this.color)[3] >= 1;
    return opaque && this.shape === 'square' && this.blend === 'normal' ? 'opaque' : 'transparent';
  }

  /** @internal It culls itself. */
  override worldBounds(): undefined {
    return undefined;
  }

  /** @internal */
  override visitOwnPoints(visit: PointVisitor): void {
    visit(this.positions, this.worldMatrix);
  }

  #uniforms(context: DrawContext, view: SceneView, clearance: number): number[] {
    const { target, pixelRatio } = context;
    const offset = context.uniforms.allocate(POINT_UNIFORM_BYTES);
    const radius = this.size / 2;
    const world = radius * focalLength(view, context) * meanScale(this.worldMatrix);
    const values = [
      ...mat4.multiply(view.viewProjectionMatrix, this.worldMatrix),
      ...this.#linear.of(this.color),
      ...[2 / target.width, -2 / target.height],
      ...(this.units === 'world' ? [0, world] : [radius * pixelRatio, 0]),
      ...liftOf(view, context),
      clearance * pixelRatio,
    ];
    context.uniforms.floats.set(values, offset / 4);
    return [offset];
  }
}
