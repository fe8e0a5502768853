/** What the kinds of blit share: how each is described, and how it reads a shape's spans. */
import { type Expr, i32, i32x4, interleave, type Procedure, SIGN_BIT, times, v128 } from '@tercet/wasm/internal';
import { type SampleCount, SUBPIXELS, TILE_SIZE } from '../../layout/records.ts';
import type { BlitKernel, BlitSite } from '../pipeline/program.ts';
import { addressOfQuad, rowBytes, SHAPE } from '../spans/span-list.ts';
import { LANE_X, QUAD_STEP } from '../tiles/traversal.ts';

/** The locals of the kernel: the addresses of the `DRAW`, of a `SHAPE` and its end, of the tile's colours, and of scratch memory. */
export interface Shape extends Record<'draw' | 'shape' | 'end' | 'buffer' | 'scratch', Expr> {
  readonly p: Procedure;
  readonly site: BlitSite;
}

export interface Blit extends BlitKernel {
  /** Set for the triangles that it can draw. */
  readonly fits: Expr;
  /** The flat values that it needs. */
  readonly values: readonly Expr[];
  /** Writes the code for one shape. If that may leave rows to `shade`, it empties the others, and tells whether it left any. */
  draw(shape: Shape, values: readonly Expr[]): Expr | undefined;
}

/** In subpixels from the tile's first pixel. `left` and `top` are those of a quad. */
export type Box = Record<'left' | 'top' | 'right' | 'bottom', Expr>;

export function boxOf({ p, site, shape, end }: Shape): Box {
  const quadRows = i32.divU(i32.sub(i32.sub(end, shape), SHAPE.bytes), rowBytes(site.program.samples));
  const [left, right, top] = p.lets([
    i32.and(i32.load16(shape, SHAPE.left), -QUAD_STEP),
    i32.load16(shape, SHAPE.right),
    i32.load(shape, SHAPE.top),
  ]);
  return { left, top, right, bottom: i32.add(top, i32.sub(i32.mul(quadRows, QUAD_STEP), SUBPIXELS)) };
}

/** Follows a row of spans from left to right. */
export interface SpanWalk {
  /** For each sample, the lanes of the present quad that are covered. */
  readonly masks: readonly Expr[];
  /** Moves on by a quad. */
  advance(): void;
}

/** `x` is that of each lane in the first quad. Counting from a span's start takes one unsigned comparison for both ends. */
export function walkSpans(p: Procedure, row: Expr, x: Expr, samples: SampleCount): SpanWalk {
  const spans = times(samples, (sample) => {
    const words = v128.load(row, 16 * sample);
    const [first, last] = [interleave(words, words, 4, 0), interleave(words, words, 4, 1)];
    const length = i32x4.maxS(i32x4.sub(i32x4.add(last, 1), first), 0);
    // With their signs flipped, they are compared by the one instruction that x86 has.
    const [along, limit] = p.lets([i32x4.sub(x, first), length].map((each) => v128.xor(each, SIGN_BIT)));
    p.body.pin(limit);
    return { along, limit };
  });
  return {
    masks: spans.map(({ along, limit }) => i32x4.gtS(limit, along)),
    advance() {
      for (const { along } of spans) p.set(along, i32x4.add(along, QUAD_STEP));
    },
  };
}

/** Writes the code for one quad of the tile, given the masks that its spans give. */
export type QuadWriter = (address: Expr, masks: readonly Expr[]) => void;

/** Visits every quad of a box, row by row. `startRow` writes what comes before each row's quads. */
export function walkBox(
  { p, site, shape, end, buffer }: Shape,
  { left, top, right }: Box,
  startRow: () => QuadWriter,
): void {
  const { samples } = site.program;
  const quadBytes = 16 * samples;
  const [spans, firstX, ...ends] = p.lets([
    i32.add(shape, SHAPE.bytes),
    i32x4.add(i32x4.splat(left), LANE_X),
    ...[left, right].map((x) => addressOfQuad(buffer, x, top, quadBytes)),
  ]);
  const drawRow = () => {
    const writeQuad = startRow();
    const { masks, advance } = walkSpans(p, spans, firstX, samples);
    const address = p.let(ends[0]);
    const drawQuad = () => {
      writeQuad(address, masks);
      advance();
      p.keepRolled();
      p.advance(address, quadBytes);
    };
    p.repeat(drawQuad, i32.leU(address, ends[1]));
    for (const each of ends) p.advance(each, (TILE_SIZE / 2) * quadBytes);
    p.advance(spans, rowBytes(samples));
  };
  p.repeat(drawRow, i32.ne(spans, end));
}
