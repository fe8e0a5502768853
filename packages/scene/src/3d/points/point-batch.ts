import type { AnyTexture, DrawContext } from '@tercet/renderer';
import { perRenderer, quadIndices } from '@tercet/renderer/internal';
import type { SceneView } from '../scene/scene-view.ts';
import type { NodeBatch } from '../scene/visual-node.ts';
import { METHODS, type PointMethod, pointProgram, viewUniforms } from './point-programs.ts';
import type { Points } from './points.ts';
import { CLOUD, POINT_UNIFORM_BYTES } from './points.wgsl.ts';

/** Projecting this many points in JavaScript takes about as long as a draw of their own would. */
export const MOST_BATCHED_POINTS = 256;

/** The floats of a projected point: its clip position, its radius in pixels and its colour. */
const COMPONENTS = [4, 1, 4];
const POINT_FLOATS = 9;

/**
 * Does for a node's points what the shader would do with its `cloud`, and rounds each step as the shader does, so that
 * batching changes no dot.
 */
function project({ positions, sizes, colors, count }: Points, cloud: Float32Array, out: Float32Array, start: number) {
  const { fround } = Math;
  const channels = colors ? colors.length / count : 0;
  for (let i = 0, to = start; i < count; i++, to += POINT_FLOATS) {
    for (let row = 0; row < 4; row++) {
      const xy = fround(fround(cloud[row] * positions[3 * i]) + fround(cloud[4 + row] * positions[3 * i + 1]));
      out[to + row] = fround(xy + fround(cloud[8 + row] * positions[3 * i + 2])) + cloud[12 + row];
      out[to + 5 + row] = cloud[CLOUD.color + row];
    }
    out[to + 4] = cloud[CLOUD.radius] + fround(cloud[CLOUD.radius + 1] / out[to + 3]);
    if (sizes) out[to + 4] *= sizes[i];
    for (let channel = 0; colors && channel < channels; channel++) {
      out[to + 5 + channel] *= colors[channels * i + channel];
    }
  }
}

/** Draws small `Points` nodes that have the same method, shape and map. */
class PointBatch implements NodeBatch<Points> {
  run = 0;
  readonly #method: PointMethod;
  readonly #cloud = new Float32Array(POINT_UNIFORM_BYTES / 4);

  constructor(method: PointMethod) {
    this.#method = method;
  }

  draw(context: DrawContext, view: SceneView, nodes: readonly Points[], start: number, end: number): void {
    let instances = 0;
    for (let i = start; i < end; i++) instances += nodes[i].count;
    const slice = context.stream(4 * POINT_FLOATS * instances);
    for (let i = start, to = slice.offset / 4; i < end; to += POINT_FLOATS * nodes[i++].count) {
      nodes[i].writeCloud(view, this.#cloud, 0);
      project(nodes[i], this.#cloud, slice.floats, to);
    }
    const { map, shape } = nodes[start];
    const deep = context.target.format !== 'rgba8unorm';
    const parts = { sizes: true, colors: true, map: !!map };
    const variant = { ...parts, round: shape === 'round', deep, projected: true, shading: '' };
    for (const pass of METHODS[this.#method]) {
      context.draw({
        program: pointProgram(context, variant, COMPONENTS, pass),
        vertices: [slice],
        indices: quadIndices(context),
        count: 6,
        instances,
        uniforms: [viewUniforms(context, view, pass)],
        textures: map ? [map] : [],
      });
    }
  }
}

type Batches = Record<Points['shape'], Map<PointMethod, PointBatch>>;

const newBatches = (): Batches => ({ round: new Map(), square: new Map() });
const batchesOf = /* @__PURE__ */ perRenderer(() => ({
  plain: newBatches(),
  mapped: new WeakMap<AnyTexture, Batches>(),
}));

export function pointBatch(context: DrawContext, { map, shape }: Points, method: PointMethod): NodeBatch<Points> {
  const { plain, mapped } = batchesOf(context);
  if (map && !mapped.has(map)) mapped.set(map, newBatches());
  const batches = (map ? (mapped.get(map) as Batches) : plain)[shape];
  if (!batches.has(method)) batches.set(method, new PointBatch(method));
  return batches.get(method) as PointBatch;
}
