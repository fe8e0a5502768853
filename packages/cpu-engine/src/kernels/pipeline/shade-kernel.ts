import type { StageValue } from '@tercet/shader';
import { FlowWriter } from '../../flow/flow-writer.ts';
import { Guard, reachable } from '../../flow/graph.ts';
import { QUAD, QUAD_BYTES, SETUP, SUBPIXELS, THREAD, TILE_SIZE } from '../../layout/records.ts';
import { lowerStage } from '../../lowering/stage.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import { constantFloat, constantInt, type Expr, floats, intLanes } from '../../wasm/expression.ts';
import { f32x4, i32, i32x4, v128 } from '../../wasm/instructions.ts';
import { clamp, dot, times } from '../../wasm/lanes.ts';
import type { Procedure } from '../../wasm/procedure.ts';
import { splatPair } from '../geometry/screen-triangle.ts';
import { depthAt, depthTest, sampleDepths } from '../tiles/depth.ts';
import { drawOfQuad } from '../tiles/shade-quads.ts';
import { planesOf } from '../tiles/target-kernel.ts';
import { LANE_X, LANE_Y, QUAD_STEP } from '../tiles/traversal.ts';
import { blendColor, prepareColor } from './color-output.ts';
import { resourcesOf, type Variant } from './variant.ts';
import { type VaryingLayout, Varyings } from './varyings.ts';

/**
 * A shader of up to this many nodes runs on two quads at once, to hide latency. A larger one would only spill
 * registers.
 */
const LARGEST_PAIRED = 600;

export interface ShadeKernel {
  readonly varyings: VaryingLayout;
  readonly scratchBytes: number;
  readonly discards: boolean;
  readonly writesDepth: boolean;
}

/** The lanes that any of some samples cover. `samples` has the lowest bit of each sample's four. */
function covered(quad: Expr, samples: number): Expr {
  const bits = intLanes(samples, samples << 1, samples << 2, samples << 3);
  const masked = v128.and(v128.loadSplat(quad, QUAD.coverage), bits);
  return samples & (samples - 1) ? i32x4.gtS(masked, 0) : i32x4.eq(masked, bits);
}

/** Where a quad's pixels are, and what the triangle's planes give there. */
function locateQuad(quad: Expr, isAffine: boolean) {
  const triangle = i32.load(quad, QUAD.triangle);
  const fields = (offset: number, count: number) => times(count, (i) => v128.loadSplat(triangle, offset + 16 * i));
  const place = v128.loadSplat(quad, QUAD.coverage);
  const position = [LANE_X, LANE_Y].map((lanes, axis) =>
    f32x4.convertS(v128.or(v128.and(i32x4.shrU(place, 16 + 5 * axis), TILE_SIZE * SUBPIXELS - QUAD_STEP), lanes)),
  );
  const fromOrigin = fields(SETUP.origin, 2).map((origin, axis) => f32x4.sub(position[axis], origin));
  const [atOrigin, ...gradient] = fields(SETUP.inverseW, 3);
  const inverseW = isAffine ? floats(1) : f32x4.add(atOrigin, dot(gradient, fromOrigin));
  const weights = [0, 32].map((k) => f32x4.mul(dot(fields(SETUP.weights + k, 2), fromOrigin), f32x4.div(1, inverseW)));
  const depthPlane = fields(SETUP.depth, 3);
  const depths = (samples: 1 | 4) =>
    sampleDepths(depthPlane, samples).map((origin) => depthAt(origin, depthPlane.slice(1), position));
  return { triangle, position, inverseW, weights, depths, clockwise: fields(SETUP.clockwise, 1)[0] };
}

/** Tests and stores one shaded quad. `depths` is empty if the rasteriser has dealt with depth. */
function storeQuad(p: Procedure, { pipeline }: Variant, buffers: readonly Expr[], quad: Expr, results: Results): void {
  const { samples, format, depth } = pipeline;
  const planes = planesOf(format);
  const index = i32.shrU(i32.load16(quad, QUAD.place), 5);
  const colorAt = p.let(i32.add(buffers[0], i32.mul(index, 16 * samples * planes)));
  const depthAt = p.let(i32.add(buffers[1], i32.mul(index, 16 * samples)));
  const stores = times(samples, (sample) => {
    let mask = v128.andNot(covered(quad, 1 << (4 * sample)), results.discarded);
    const writes: Expr[] = [];
    const z = results.depths[sample] ?? results.depths[0];
    if (depth && z) {
      const stored = v128.load(depthAt, 16 * sample);
      mask = v128.and(mask, depthTest(depth, z, stored));
      if (depth.write) writes.push(v128.store(depthAt, 16 * sample, v128.select(mask, z, stored)));
    }
    const offset = (plane: number) => 16 * (sample * planes + plane);
    const stored = times(planes, (plane) => v128.load(colorAt, offset(plane)));
    const blended = blendColor(results.color, stored, pipeline);
    return [
      ...writes,
      ...blended.map((value, i) => v128.store(colorAt, offset(i), v128.select(mask, value, stored[i]))),
    ];
  });
  p.do(...stores.flat());
}

interface Results {
  readonly discarded: Expr;
  readonly color: readonly Expr[];
  readonly depths: readonly Expr[];
}

/**
 * Writes `shade(thread, quad)`, which shades waiting quads until one belongs to another draw, and returns that quad.
 */
export function writeShadeKernel(
  p: Procedure,
  variant: Variant,
  vertexOutputs: ReadonlyMap<StageValue, Scalars>,
): ShadeKernel {
  const { pipeline } = variant;
  const [thread, quad] = p.body.parameters;
  const draw = p.let(drawOfQuad(quad));
  const [[, clipPosition]] = [...vertexOutputs].filter(([{ builtin }]) => builtin === 'position');
  const at = locateQuad(quad, constantFloat(clipPosition[3]) === 1);
  const varyings = new Varyings(vertexOutputs);
  const input = (value: StageValue): Scalars => {
    if (value.builtin === 'front_facing') return [pipeline.frontFace === 'cw' ? at.clockwise : v128.not(at.clockwise)];
    if (!value.builtin) return varyings.input(value);
    const centers = splatPair(thread, THREAD.tile).map((pixel) => f32x4.add(f32x4.convertS(pixel), 0.5));
    return [
      ...at.position.map((x, i) => f32x4.add(f32x4.mul(x, 1 / SUBPIXELS), centers[i])),
      ...at.depths(1),
      at.inverseW,
    ];
  };
  const wanted = covered(quad, pipeline.samples === 1 ? 1 : 0x1111);
  const { outputs, discarded } = lowerStage(
    pipeline.shader,
    pipeline.fragment,
    resourcesOf(variant, draw),
    input,
    wanted,
  );

  const discards = constantInt(discarded) !== 0;
  const [shaded, ownDepth] = [undefined, 'frag_depth'].map(
    (name) => [...outputs].find(([{ builtin }]) => builtin === name)?.[1],
  );
  const survivors = new Guard(v128.andNot(wanted, discarded));
  const color = prepareColor(shaded as Scalars, pipeline).map((plane) => (discards ? survivors.result(plane) : plane));
  const depths =
    ownDepth?.map((z) => clamp(z, 0, 1)) ?? (discards && pipeline.depth?.write ? at.depths(pipeline.samples) : []);
  const roots = [discarded, ...color, ...depths];
  const needed = reachable(roots);
  const layout = varyings.link(needed, at.triangle, at.weights);

  const paired = needed.size <= LARGEST_PAIRED;
  const quads = paired ? [quad, p.let(0)] : [quad];
  const scratch = p.let(i32.load(thread, THREAD.scratch));
  const writer = new FlowWriter(p, { outputs: roots, quadInputs: quads.map((each) => [each]), scratch });
  const buffers = p.lets([i32.load(thread, THREAD.color), i32.load(thread, THREAD.depth)]);
  writer.writeOnce();
  p.repeat(
    () => {
      // If the number of quads is odd, the last one is shaded twice and stored once.
      if (paired) p.set(quads[1], i32.add(quad, i32.mul(i32.eq(drawOfQuad(quad, QUAD_BYTES), draw), QUAD_BYTES)));
      writer.writeEachQuad().forEach(([discarded, ...rest], i) => {
        const results = { discarded, color: rest.slice(0, color.length), depths: rest.slice(color.length) };
        const store = () => storeQuad(p, variant, buffers, quads[i], results);
        if (i === 0) store();
        else p.if(i32.ne(quads[i], quad), store);
      });
      p.set(quad, i32.add(quads[quads.length - 1], QUAD_BYTES));
    },
    i32.eq(drawOfQuad(quad), draw),
  );
  p.return(quad);
  return { varyings: layout, scratchBytes: writer.scratchBytes, discards, writesDepth: ownDepth !== undefined };
}
