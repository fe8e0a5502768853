/** The loop of a `shade` kernel over the waiting quads of one draw. Each of its forms hides the latency of a shader. */
import { type Expr, i32, type Procedure, times } from '@tercet/wasm/internal';
import { BATCH_QUADS, BatchWriter } from '../../flow/batch-writer.ts';
import { type FlowOptions, FlowWriter } from '../../flow/flow-writer.ts';
import { type FlowExpr, Loop } from '../../flow/graph.ts';
import { quadValues, widenGathers } from '../../flow/packing.ts';
import { QUAD_BYTES } from '../../layout/records.ts';
import { drawOfQuad } from '../tiles/shade-quads.ts';

/** A shader of up to this many nodes runs on two quads side by side. A larger one would spill too many registers. */
const LARGEST_PAIRED = 600;
/** A shader of up to this many nodes is too short to gain from packing, and a loop in it has room for a third quad. */
const LARGEST_SHORT = 200;

export interface QuadLoop {
  readonly p: Procedure;
  /** The local that holds the address of a `QUAD`. The loop leaves it at the first quad of another draw. */
  readonly quad: Expr;
  readonly draw: Expr;
  /** The lanes of that quad that are covered. */
  readonly lanes: Expr;
  /** Whether the graph's inputs are marked, so that covered pixels may be packed. */
  readonly packs: boolean;
  store(quad: Expr, outputs: Expr[]): void;
}

type Graph = Omit<FlowOptions, 'quadInputs'>;

/** Runs the whole shader on `count` quads side by side. */
function inTurns({ p, quad, draw, store }: QuadLoop, graph: Graph, count: number): FlowWriter {
  const quads = times(count, (i) => (i === 0 ? quad : p.let(0)));
  const writer = new FlowWriter(p, { ...graph, quadInputs: quads.map((each) => [each]) });
  writer.writeOnce();
  const turn = () => {
    // If too few quads are left, the last one is shaded again but stored once.
    for (const [i, before] of quads.slice(0, -1).entries()) {
      p.set(quads[i + 1], i32.add(before, i32.mul(i32.eq(drawOfQuad(before, QUAD_BYTES), draw), QUAD_BYTES)));
    }
    writer.writeEachQuad().forEach((values, i) => {
      if (i === 0) store(quad, values);
      else p.if(i32.ne(quads[i], quads[i - 1]), () => store(quads[i], values));
    });
    p.set(quad, i32.add(quads[count - 1], QUAD_BYTES));
  };
  p.repeat(turn, i32.eq(drawOfQuad(quad), draw));
  return writer;
}

function inBatches({ p, quad, draw, store }: QuadLoop, writer: BatchWriter): FlowWriter {
  writer.writeOnce();
  const batch = () => {
    const [count, next] = [p.let(0), p.let(quad)];
    const take = () => {
      p.advance(count, 1);
      p.advance(next, QUAD_BYTES);
    };
    p.repeat(take, i32.and(i32.eq(drawOfQuad(next), draw), i32.ltU(count, BATCH_QUADS)));
    writer.writeBatch(count, (values) => store(quad, values));
    p.set(quad, next);
  };
  p.repeat(batch, i32.eq(drawOfQuad(quad), draw));
  return writer;
}

/** `nodes` are those of the graph. Gives the bytes of scratch memory that the loop needs. */
export function writeQuadLoop(loop: QuadLoop, graph: Graph, nodes: ReadonlySet<FlowExpr>): number {
  const { p, quad, lanes, packs } = loop;
  // Effects share one frame, and must happen in the order of the quads.
  if (graph.effects?.length) return inTurns(loop, graph, 1).scratchBytes;
  if (nodes.size > (packs ? LARGEST_SHORT : LARGEST_PAIRED)) {
    const batch = { quad, quadBytes: QUAD_BYTES, wanted: lanes, quadValues: packs ? quadValues(nodes) : [] };
    if (batch.quadValues.length > 0) widenGathers(nodes);
    const writer = new BatchWriter(p, { ...graph, ...batch });
    if (writer.isPossible) return inBatches(loop, writer).scratchBytes;
  }
  const isShortLoop = nodes.size <= LARGEST_SHORT && [...nodes].some(({ owner }) => owner instanceof Loop);
  return inTurns(loop, graph, isShortLoop ? 3 : nodes.size <= LARGEST_PAIRED ? 2 : 1).scratchBytes;
}
