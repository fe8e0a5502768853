import {
  fail,
  isCount,
  PrimitiveRecords,
  quadStage,
  type TopologyName,
  type VertexStage,
} from '@tercet/commands/internal';
import type { DrawCall, DrawContext, DrawRewriter } from '../draw/draw-context.ts';
import { quadIndices } from '../draw/renderer-state.ts';
import { type BufferSlice, DataBuffer } from '../resource/data-buffer.ts';
import { RecordCache } from './record-cache.ts';

/** Turns a program's draws of points or lines into draws of quads. */
export class QuadExpansion implements DrawRewriter {
  readonly stage: VertexStage;
  readonly #given: VertexStage;
  readonly #records: PrimitiveRecords;
  readonly #caches = new WeakMap<DrawContext, RecordCache>();

  constructor(stage: VertexStage, topology: TopologyName) {
    this.#given = stage;
    this.#records = new PrimitiveRecords(stage, topology);
    this.stage = quadStage(stage, this.#records);
  }

  rewrite(context: DrawContext, call: DrawCall): DrawCall {
    const {
      vertices = [],
      indices,
      uniforms = [],
      first = 0,
      count,
      instances = 1,
      pointSize = 1,
      lineWidth = 1,
    } = call;
    const records = this.#records;
    const [name, size] = records.ends === 1 ? ['pointSize', pointSize] : ['lineWidth', lineWidth];
    if (!(size >= 0 && size < Infinity)) fail('invalid-argument', `${name} is ${size}. Use a number of pixels.`);
    const slices = vertices.map((each) => (each instanceof DataBuffer ? { buffer: each, offset: 0 } : each));
    this.#check(slices, uniforms, first, instances);
    const quads = records.primitivesIn(count) * instances;
    if (quads === 0 || size === 0) return { ...call, count: 0 };

    const reach = context.uniforms.allocate(8);
    const pixels = size * context.pixelRatio;
    context.uniforms.floats.set([pixels / context.target.width, pixels / context.target.height], reach / 4);
    const cache = this.#caches.get(context) ?? new RecordCache(records, this.#given.vertexLayouts);
    this.#caches.set(context, cache);
    return {
      ...call,
      vertices: records.stride ? [cache.bufferFor(context, { slices, indices, first, count, instances })] : [],
      indices: quadIndices(context),
      first: 0,
      count: 6,
      instances: quads,
      uniforms: [...uniforms, reach],
    };
  }

  /** The device sees only the quads, so it cannot check these. */
  #check(slices: readonly BufferSlice[], uniforms: readonly number[], first: number, instances: number): void {
    const { shader, vertexLayouts } = this.#given;
    const refuse = (message: string) => fail('invalid-draw', `A draw with ${shader.file} has ${message}.`);
    if (slices.length !== vertexLayouts.length)
      refuse(`${slices.length} vertex buffers, but needs ${vertexLayouts.length}`);
    if (uniforms.length !== shader.uniforms.length)
      refuse(`${uniforms.length} uniform offsets, but needs ${shader.uniforms.length}`);
    if (!isCount(first) || !isCount(instances)) refuse(`first ${first} and instances ${instances}. Use whole numbers`);
    for (const { offset } of slices)
      if (!isCount(offset / 4)) refuse(`the vertex offset ${offset}. Use a multiple of 4`);
  }
}
