import { checkChoice, fail } from '@tercet/commands/internal';
import { type Box, box, type Color, mat4, type Numbers } from '@tercet/math';
import type { AnyTexture, DrawContext } from '@tercet/renderer';
import { DataBuffer, type Layer, Texture } from '@tercet/renderer';
import { perRenderer, quadIndices } from '@tercet/renderer/internal';
import { LinearColor } from '../../color/linear-color.ts';
import { checkLength, type SizeUnits, UNITS } from '../../strokes/wire-drawing.ts';
import { scalesOf } from '../node/facing.ts';
import type { NodeOptions, PointVisitor } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { VisualNode } from '../scene/visual-node.ts';
import { locate } from '../wires/screen-size.ts';
import { MOST_BATCHED_POINTS, pointBatch } from './point-batch.ts';
import { METHODS, type PointMethod, pointProgram, viewUniforms } from './point-programs.ts';
import type { PointShading } from './point-shading.ts';
import { CLOUD } from './points.wgsl.ts';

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
const SHAPES = ['round', 'square'];
const BLENDS = ['normal', 'add'];

const scratchMatrix = /* @__PURE__ */ perRenderer(() => mat4.identity());

/**
 * Unlit dots that face the camera, for particles and point clouds. They are never smaller than a pixel. A large
 * cloud that keeps still costs a frame no JavaScript for its points, and small ones are drawn together.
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
  readonly #reach = { pixels: 0.5, world: 0.5 };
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
    checkChoice('shape', this.shape, SHAPES);
    checkChoice('blend', this.blend, BLENDS);
    const reach = this.#reach;
    reach.pixels = this.units === 'pixels' ? this.size * this.#largest : 0;
    reach.world = this.units === 'world' ? this.size * this.#largest : 0;
    const isColor = view.purpose === 'color';
    // This comes before culling, since glass in the view may show points that lie outside it.
    if (isColor) this.shading?.prepare(view);
    if (!(isColor || (this.shading && view.main !== view)) || !locate(this, this.#bounds, reach, view)) return;
    // A subclass that has its own `draw` must have it called.
    if (this.shading || this.count > MOST_BATCHED_POINTS || this.draw !== Points.prototype.draw) super.enqueue(view);
    else view.queue<Points>(this, pointBatch(view.context, this, this.#method(view)), this.drawLayer());
  }

  draw(context: DrawContext, view: SceneView): void {
    const { count, map, sizes, colors } = this;
    const components = [3, sizes ? 1 : 0, colors ? colors.length / count : 0];
    const deep = context.target.format !== 'rgba8unorm';
    const shading = view.purpose === 'color' ? this.shading : undefined;
    const parts = { sizes: !!sizes, colors: !!colors, map: !!map };
    const variant = { ...parts, round: this.shape === 'round', deep, projected: false, shading: shading?.wgsl ?? '' };
    const vertices = PARTS.flatMap((part) => (this.#data[part] && this.#buffers[part]) || []);
    for (const pass of METHODS[this.#method(view)]) {
      const uniforms = [viewUniforms(context, view, pass)];
      this.writeCloud(view, context.uniforms.floats, uniforms[0] / 4);
      const textures = map ? [map] : [];
      const program = pointProgram(context, variant, components, pass);
      const bound = shading?.bind(view, this, program);
      if (bound) {
        uniforms.push(bound.uniforms);
        textures.push(bound.texture);
      }
      context.draw({
        program,
        vertices,
        indices: quadIndices(context),
        count: 6,
        instances: count,
        uniforms,
        textures,
      });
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

  /** @internal Writes the members of the shader's `Cloud` that depend on the node. */
  writeCloud({ context, viewProjectionMatrix, projectionMatrix }: SceneView, floats: Float32Array, at: number): void {
    const toClip = mat4.multiply(viewProjectionMatrix, this.worldMatrix, scratchMatrix(context));
    for (let i = 0; i < 16; i++) floats[at + i] = toClip[i];
    const color = this.#linear.of(this.color);
    for (let i = 0; i < 4; i++) floats[at + CLOUD.color + i] = color[i];
    const radius = this.size / 2;
    const scales = scalesOf(this.worldMatrix);
    const world =
      radius * ((projectionMatrix[5] * context.target.height) / 2) * ((scales[0] + scales[1] + scales[2]) / 3);
    floats[at + CLOUD.radius] = this.units === 'world' ? 0 : radius * context.pixelRatio;
    floats[at + CLOUD.radius + 1] = this.units === 'world' ? world : 0;
  }

  #method(view: SceneView): PointMethod {
    if (view.purpose === 'shadow') return 'depth';
    if (this.drawLayer() === 'opaque') return 'solid';
    return this.blend === 'normal' && this.#linear.of(this.color)[3] >= 1 ? 'occluding' : this.blend;
  }
}
