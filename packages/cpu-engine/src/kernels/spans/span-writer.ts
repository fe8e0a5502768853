/** What triangles and rectangles share as they are turned into spans. */
import { type Expr, i32, interleave, type Procedure, v128 } from '@tercet/wasm/internal';
import type { SampleCount } from '../../layout/records.ts';
import type { PixelBox } from '../geometry/screen-triangle.ts';
import { QUAD_STEP } from '../tiles/traversal.ts';
import type { VertexGrid } from '../tiles/triangle-setup.ts';
import { rowBytes, SHAPE } from './span-list.ts';

/** The locals of the rasteriser. */
export interface SpanWriter {
  readonly p: Procedure;
  readonly samples: SampleCount;
  readonly grid: VertexGrid;
  readonly thread: Expr;
  readonly draw: Expr;
  /** The next entry of the bin, and the bin's end. */
  readonly entry: Expr;
  readonly binEnd: Expr;
  /** The tile's first pixel in steps of the grid, and the pixels of the tile that the draw may touch. */
  readonly origin: readonly Expr[];
  readonly bounds: PixelBox;
  /** The ends of the lists. */
  readonly setup: Expr;
  readonly listEnd: Expr;
}

/** Calls `visit` with four times the number of each lane in a mask of bits, in order. It leaves the mask at 0. */
export function eachLaneOf(p: Procedure, bits: Expr, visit: (offset: Expr) => void): void {
  p.while(bits, () => {
    const offset = p.let(i32.shl(i32.ctz(bits), 2));
    p.set(bits, i32.and(bits, i32.sub(bits, 1)));
    visit(offset);
  });
}

/**
 * Adds a shape whose pixels lie in a box, which is in subpixels. `nextRows` gives, for each sample, the x of the first
 * and of the last pixel in each of four rows. It is called for the rows from `top` on, which must be that of a quad.
 */
export function addShape(
  { p, samples, listEnd }: SpanWriter,
  { triangle, left, top, right, bottom }: Record<'triangle' | 'left' | 'top' | 'right' | 'bottom', Expr>,
  nextRows: () => Expr[][],
): void {
  const bytes = rowBytes(samples);
  const row = p.let(i32.add(listEnd, SHAPE.bytes));
  const rows = i32.add(i32.shrU(i32.sub(bottom, top), Math.log2(QUAD_STEP)), 1);
  const end = p.let(i32.add(row, i32.mul(rows, bytes)));
  p.do(
    i32.store(listEnd, SHAPE.triangle, triangle),
    i32.store(listEnd, SHAPE.top, top),
    i32.store16(listEnd, SHAPE.left, left),
    i32.store16(listEnd, SHAPE.right, right),
    i32.store(listEnd, SHAPE.end, end),
  );
  p.repeat(
    () => {
      const stores = nextRows().flatMap(([first, last], sample) =>
        ([0, 1] as const).map((half) => v128.store(row, half * bytes + 16 * sample, interleave(first, last, 8, half))),
      );
      p.do(...stores);
      p.advance(row, 2 * bytes);
    },
    i32.ltU(row, end),
  );
  p.set(listEnd, end);
}
