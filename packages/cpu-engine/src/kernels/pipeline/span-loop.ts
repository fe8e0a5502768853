/**
 * The loop of `shade` for spans. What depends only on the triangle or on the row is computed once for that, and the
 * arithmetic is the same as for quads, so the bytes are too.
 */
import { type Expr, f32x4, i32, i32x4, NONE, type Procedure, pickLanes, times, v128 } from '@tercet/wasm/internal';
import { type FlowExpr, Loop, reachable, TABLE } from '../../flow/graph.ts';
import { SpanFlowWriter } from '../../flow/span-flow-writer.ts';
import { PHASE } from '../../flow/span-phases.ts';
import { type SampleCount, SETUP, THREAD, TILE_SIZE } from '../../layout/records.ts';
import { planesOf } from '../attachments/texel-layout.ts';
import { addressOfQuad, MOST_SHAPES, quadsOf, rowBytes, SHAPE } from '../spans/span-list.ts';
import { LANE_X, LANE_Y, QUAD_STEP } from '../tiles/traversal.ts';
import { storeColor } from './color-output.ts';
import type { PipelineProgram } from './program.ts';

/** A fragment stage that was lowered for quads. */
export interface QuadGraph {
  /** For each sample or for all, the lanes to leave out. */
  readonly dropped: readonly Expr[];
  /** As `prepareColor` gives it for the one target. */
  readonly color: readonly Expr[];
  /** The values that it loads from the `QUAD`: the triangle, x and y of each lane, and the lanes that are covered. */
  readonly triangle: Expr;
  readonly position: readonly Expr[];
  readonly wanted: Expr;
}

/** A batch ends with the row that brings it to this many quads. */
const BATCH_QUADS = 32;

/** A longer shader is better cut into many phases, as for quads. One that chooses among textures has many branches. */
const MOST_NODES_IN_BRANCH = 600;
const MOST_NODES = 6000;

/** The start of a quad's record: the addresses of its colours in the tile, and of its shape's record. */
const WAITING_QUAD = { color: 0, shape: 4 } as const;

/**
 * Whether a pipeline with no perspective and no tests blends into one target, by a short graph that needs nothing else
 * of its quad. A loop is better run on several quads at once, and a table has one place, which a batch could not share.
 */
export function suitsSpans({ targets, shadesEachSample }: PipelineProgram, graph: QuadGraph, quad: Expr): boolean {
  const { dropped, color, triangle, position, wanted } = graph;
  if (targets.length !== 1 || !targets[0].blend || color.length === 0 || shadesEachSample) return false;
  const inputs: FlowExpr[] = [triangle, ...position, wanted];
  for (const input of inputs) input.alias = NONE;
  const needed = reachable([...dropped, ...color]);
  for (const input of inputs) input.alias = undefined;
  const branches = new Set([...needed].flatMap(({ owner }) => owner ?? [])).size + 1;
  if (needed.has(quad) || needed.size > Math.min(MOST_NODES, MOST_NODES_IN_BRANCH * branches)) return false;
  return ![...needed].some(({ owner, instruction }) => owner instanceof Loop || instruction === TABLE);
}

/** Whether any of the values needs more of a triangle than its vertices. */
export function readsPlanes(values: Iterable<Expr>, triangle: Expr): boolean {
  const isPlane = ({ operands, immediates }: Expr) => operands.includes(triangle) && immediates[1] !== SETUP.vertices;
  return [...values].some(isPlane);
}

/** For each sample, the lanes at `x` that a row covers. */
function coverageOf(row: Expr, x: Expr, samples: SampleCount): Expr[] {
  return times(samples, (sample) => {
    const ends = f32x4.convertS(v128.load(row, 16 * sample));
    const [first, last] = [0, 2].map((lane) => pickLanes(ends, ends, [lane, lane, lane + 1, lane + 1]));
    return v128.and(f32x4.le(first, x), f32x4.le(x, last));
  });
}

/**
 * Writes the rest of `shade(thread, shape)`, which shades the spans from that shape to the end of the list. Returns the bytes
 * of scratch memory that it uses.
 */
export function shadeSpans(
  p: Procedure,
  { samples, targets: [target] }: PipelineProgram,
  graph: QuadGraph,
  { draw, scratch }: { draw: Expr; scratch: Expr },
): number {
  const [thread, shape] = p.body.parameters;
  const [triangle, row, x, y] = (['i32', 'i32', 'v128', 'v128'] as const).map((type) => p.body.local(type));
  const covered = coverageOf(row, x, samples);
  const aliases = [triangle, x, y, covered.reduce((a, b) => v128.or(a, b))];
  for (const [i, input] of [graph.triangle, ...graph.position, graph.wanted].entries()) {
    (input as FlowExpr).alias = aliases[i];
  }
  const masks = covered.map((lanes, sample) => v128.andNot(lanes, graph.dropped[sample] ?? graph.dropped[0]));
  const outputs = [...masks, ...graph.color];
  const writer = new SpanFlowWriter(p, { outputs, quadInputs: [[x]], scratch }, [[triangle], [row, y]]);

  const [buffer, listEnd] = p.lets([i32.load(thread, THREAD.color), i32.load(thread, THREAD.quadsEnd)]);
  const quadBytes = 16 * samples * planesOf(target.format);
  const { recordBytes } = writer;
  // Scratch memory has the records of a batch's quads, and then one for each shape of the list.
  const batchBytes = (BATCH_QUADS + TILE_SIZE / 2) * recordBytes.quad;
  const [batchEnd, shapeRecord, top] = p.lets([scratch, i32.add(scratch, batchBytes), scratch]);
  const latest = { quad: batchEnd, shape: shapeRecord };
  const walkRow = () => {
    const ends = p.lets(quadsOf(row, samples));
    p.if(i32.leS(ends[0], ends[1]), () => {
      p.set(x, f32x4.convertS(i32x4.add(i32x4.splat(ends[0]), LANE_X)));
      const [place, last] = p.lets(ends.map((end) => addressOfQuad(buffer, end, top, quadBytes)));
      writer.writePhase(PHASE.row, latest);
      const walkQuad = () => {
        writer.writePhase(PHASE.walk, latest);
        p.do(i32.store(batchEnd, WAITING_QUAD.color, place), i32.store(batchEnd, WAITING_QUAD.shape, shapeRecord));
        p.set(x, f32x4.add(x, QUAD_STEP));
        p.advance(place, quadBytes);
        p.keepRolled();
        p.advance(batchEnd, recordBytes.quad);
      };
      p.repeat(walkQuad, i32.leU(place, last));
    });
    p.set(y, f32x4.add(y, QUAD_STEP));
    p.advance(top, QUAD_STEP);
    p.advance(row, rowBytes(samples));
  };
  const runPhase = (phase: number) => {
    const quad = p.let(scratch);
    const turn = () => {
      const values = writer.writePhase(phase, { quad, shape: p.let(i32.load(quad, WAITING_QUAD.shape)) });
      if (phase === PHASE.output) {
        const address = p.let(i32.load(quad, WAITING_QUAD.color));
        storeColor(p, target, values.slice(samples), { address, masks: values.slice(0, samples), draw });
      }
      p.keepRolled();
      p.advance(quad, recordBytes.quad);
    };
    p.repeat(turn, i32.ne(quad, batchEnd));
  };
  const fillBatch = () => {
    const hasRoom = i32.ltU(i32.sub(batchEnd, scratch), BATCH_QUADS * recordBytes.quad);
    p.repeat(walkRow, i32.and(i32.ne(row, shape), hasRoom));
    p.if(i32.or(i32.eqz(hasRoom), i32.and(i32.eq(row, listEnd), i32.ne(batchEnd, scratch))), () => {
      for (const phase of [PHASE.address, PHASE.fetch]) if (writer.has(phase)) runPhase(phase);
      runPhase(PHASE.output);
      p.set(batchEnd, scratch);
    });
  };
  const shadeShape = () => {
    p.set(triangle, i32.load(shape, SHAPE.triangle));
    p.set(row, i32.add(shape, SHAPE.bytes));
    p.set(top, i32.load(shape, SHAPE.top));
    p.set(y, f32x4.convertS(i32x4.add(i32x4.splat(top), LANE_Y)));
    p.set(shape, i32.load(shape, SHAPE.end));
    writer.writePhase(PHASE.shape, latest);
    p.repeat(fillBatch, i32.ne(row, shape));
    p.advance(shapeRecord, recordBytes.shape);
  };
  writer.writePhase(PHASE.draw, latest);
  p.repeat(shadeShape, i32.ne(shape, listEnd));
  return batchBytes + MOST_SHAPES * recordBytes.shape;
}
