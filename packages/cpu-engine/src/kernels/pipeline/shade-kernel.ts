import type { StageVariable } from '@tercet/shader/internal';
import {
  clamp,
  constantFloat,
  constantInt,
  type Expr,
  f32x4,
  i32,
  i32x4,
  intLanes,
  type ModuleBuilder,
  type Procedure,
  times,
  v128,
} from '@tercet/wasm/internal';
import { Guard, ofQuad, reachable } from '../../flow/graph.ts';
import {
  DRAW,
  PLANE_BYTES,
  QUAD,
  type SampleCount,
  SETUP,
  SUBPIXELS,
  THREAD,
  TILE_SIZE,
} from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import { planesOf } from '../attachments/texel-layout.ts';
import { splatPair } from '../geometry/screen-triangle.ts';
import type { SpanTraits } from '../spans/span-list.ts';
import { depthAt, sampleDepths } from '../tiles/depth.ts';
import type { SampleTest, SampleTests } from '../tiles/sample-test.ts';
import { drawOfQuad } from '../tiles/shade-quads.ts';
import { LANE_X, LANE_Y, QUAD_STEP } from '../tiles/traversal.ts';
import { prepareColor, storeColor } from './color-output.ts';
import type { BlitKernel, PipelineProgram, StageOutputs } from './program.ts';
import { writeQuadLoop } from './quad-loop.ts';
import { readsPlanes, shadeSpans, suitsSpans } from './span-loop.ts';
import { fieldsOf, outputOf, type VaryingLayout, Varyings } from './varyings.ts';

export interface ShadeKernel extends SampleTests {
  readonly varyings: VaryingLayout;
  readonly scratchBytes: number;
  /** Whether shading changes anything. If not, no quad need be listed. */
  readonly shades: boolean;
  /** The same as the field of `DRAW`. */
  readonly opaque: boolean;
  /** Present if it shades spans, and not quads. */
  readonly spans?: SpanTraits;
  /** Present if the module also exports `blit`. */
  readonly blit?: BlitKernel;
}

/** The lanes that any of some samples cover. `samples` has the lowest bit of each sample's four. */
export function covered(quad: Expr, samples: number): Expr {
  const bits = intLanes(samples, samples << 1, samples << 2, samples << 3);
  const masked = v128.and(v128.loadSplat(quad, QUAD.coverage), bits);
  return samples & (samples - 1) ? i32x4.gtS(masked, 0) : i32x4.eq(masked, bits);
}

/** Where a quad's pixels are, and the inputs and depths that its triangle gives them. */
function locateQuad(thread: Expr, quad: Expr, { frontFace }: PipelineProgram, vertexOutputs: StageOutputs) {
  const triangle = i32.load(quad, QUAD.triangle);
  const place = v128.loadSplat(quad, QUAD.coverage);
  const position = [LANE_X, LANE_Y].map((lanes, axis) =>
    f32x4.convertS(v128.or(v128.and(i32x4.shrU(place, 16 + 5 * axis), TILE_SIZE * SUBPIXELS - QUAD_STEP), lanes)),
  );
  const varyings = new Varyings(vertexOutputs, triangle, position);
  const weights = varyings.weightsAt(position);
  const plane = fieldsOf(triangle, SETUP.depth, 3);
  const depths = (samples: SampleCount) =>
    sampleDepths(plane, samples).map((origin) => depthAt(origin, plane.slice(1), position));
  const input = (value: StageVariable): Scalars => {
    if (!value.builtin) return varyings.input(value, (scalar) => varyings.interpolate(scalar, weights));
    const [clockwise] = fieldsOf(triangle, SETUP.clockwise, 1);
    if (value.builtin === 'front_facing') return [frontFace === 'cw' ? clockwise : v128.not(clockwise)];
    const centers = splatPair(thread, THREAD.tile).map((pixel) => f32x4.add(f32x4.convertS(pixel), 0.5));
    return [
      ...position.map((x, i) => f32x4.add(f32x4.mul(x, 1 / SUBPIXELS), centers[i])),
      ...depths(1),
      weights.inverseW,
    ];
  };
  return { varyings, depths, input, triangle, position };
}

/** The locals of the kernel. */
interface Shading {
  readonly p: Procedure;
  readonly program: PipelineProgram;
  readonly late?: SampleTest;
  readonly thread: Expr;
  readonly draw: Expr;
  /** The tile's first colour, and its depth. */
  readonly buffers: readonly Expr[];
}

/**
 * Tests and stores one shaded quad. `dropped` and `depths` have a value for each sample or one for all, and `colors`
 * has no values for a target that is left as it is.
 */
function storeQuad(shading: Shading, quad: Expr, [dropped, depths, ...colors]: readonly (readonly Expr[])[]): void {
  const { p, program, late, thread, draw, buffers } = shading;
  const { samples, targets } = program;
  const index = p.let(i32.shrU(i32.load16(quad, QUAD.place), 5));
  const placeIn = (buffer: Expr, planes: number) => i32.add(buffer, i32.mul(index, 16 * samples * planes));
  const test = late?.prepare(p, { thread, draw, triangle: i32.load(quad, QUAD.triangle) });
  const masks = times(samples, (sample) => {
    const kept = v128.andNot(covered(quad, 1 << (4 * sample)), dropped[sample] ?? dropped[0]);
    if (!test) return p.let(kept);
    const depth = depths[sample] ?? depths[0];
    const { passed, stores } = test({ address: placeIn(buffers[1], 1), sample, depth, covered: kept });
    return p.letThen(passed, ...stores);
  });
  let start = buffers[0];
  for (const [i, target] of targets.entries()) {
    const planes = planesOf(target.format);
    if (colors[i].length > 0) storeColor(p, target, colors[i], { address: p.let(placeIn(start, planes)), masks, draw });
    start = i32.add(start, PLANE_BYTES * samples * planes);
  }
}

/**
 * Writes `shade(thread, quad)`, which shades waiting quads until one belongs to another draw, and returns that quad.
 */
export function writeShadeKernel(
  module: ModuleBuilder,
  program: PipelineProgram,
  vertexOutputs: StageOutputs,
): ShadeKernel {
  const { samples, targets } = program;
  const p = module.add('shade', 2);
  const [thread, quad] = p.body.parameters;
  const [draw, scratch] = p.lets([drawOfQuad(quad), i32.load(thread, THREAD.scratch)]);
  const at = locateQuad(thread, quad, program, vertexOutputs);
  // Triangles with no perspective are mostly sprites or fill the screen, and leave few lanes idle.
  const packs = constantFloat(at.varyings.w) !== 1;
  const mark = (value: Expr) => (packs ? ofQuad(value) : value);
  const lanes = covered(quad, samples === 1 ? 1 : 0x1111);
  const wanted = mark(lanes);
  const site = { ...at, mark, module, draw, table: i32.load(draw, DRAW.table), scratch, quad, wanted };
  const { outputs, discarded, masked, flow, writesResources } = program.fragment(site);

  const dropped = masked?.map((mask) => v128.or(mask, discarded)) ?? [discarded];
  const discards = dropped.some((mask) => constantInt(mask) !== 0);
  const ownDepth = outputOf(outputs, 'frag_depth')?.map((z) => clamp(z, 0, 1));
  const { early, late } = program.tests({ discards, writesDepth: ownDepth !== undefined, writesResources });
  const survivors = new Guard(v128.andNot(wanted, discarded));
  const colors = targets.map((target) => {
    const output = outputOf(outputs, target.location);
    const prepared = output ? prepareColor(output, target) : [];
    return prepared.map((plane) => (constantInt(discarded) === 0 ? plane : survivors.result(plane)));
  });
  const results = [dropped, late ? (ownDepth ?? at.depths(samples).map(mark)) : [], ...colors];
  const effects = flow?.effects ?? [];
  const needed = reachable([...effects, ...results.flat()]);
  const varyings = at.varyings.link(needed);

  const quadGraph = { ...at, dropped, color: colors[0], wanted };
  const onlyBlends = !packs && !early && !late && effects.length === 0 && !flow?.scratchTaken;
  if (onlyBlends && suitsSpans(program, quadGraph, quad)) {
    const interpolates = readsPlanes(needed, at.triangle);
    const color = outputOf(outputs, targets[0].location) as Scalars;
    const shade = module.callable(p);
    const blit = discards ? undefined : program.blit?.({ ...site, program, shade, color, interpolates });
    const scratchBytes = Math.max(shadeSpans(p, program, quadGraph, site), blit?.scratchBytes ?? 0);
    return { varyings, scratchBytes, shades: true, opaque: false, spans: { interpolates }, blit };
  }

  const buffers = p.lets([i32.load(thread, THREAD.color), i32.load(thread, THREAD.depth)]);
  const store = (at: Expr, values: Expr[]) =>
    storeQuad(
      { p, program, late, thread, draw, buffers },
      at,
      results.map(({ length }) => values.splice(0, length)),
    );
  const graph = { ...flow, outputs: results.flat(), scratch };
  const scratchBytes = writeQuadLoop({ p, quad, draw, lanes, packs, store }, graph, needed);
  p.return(quad);

  const replaces = targets.every(({ blend, writeBits }, i) => colors[i].length > 0 && !blend && !writeBits);
  const shades = late !== undefined || colors.flat().length > 0;
  return { varyings, scratchBytes, early, late, shades, opaque: replaces && !discards && !late };
}
