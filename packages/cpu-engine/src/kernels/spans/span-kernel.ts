import { callSlot, i32, i32x4, ModuleBuilder } from '@tercet/wasm/internal';
import { DRAW, ENTRY, type SampleCount, SETUP, SLOT, THREAD, TILE_SIZE } from '../../layout/records.ts';
import { splatPair } from '../geometry/screen-triangle.ts';
import { emptyLists } from '../tiles/shade-quads.ts';
import type { VertexGrid } from '../tiles/triangle-setup.ts';
import { addRectangles } from './rectangle-spans.ts';
import { MOST_LIST_BYTES, MOST_SHAPES, type SpanTraits } from './span-list.ts';
import { addTriangles } from './triangle-spans.ts';

export interface SpanRasterTraits extends SpanTraits {
  readonly samples: SampleCount;
  readonly grid: VertexGrid;
}

/**
 * `rasterizeSpans(thread, entry, end)` takes the place of `rasterize`. It draws some of a bin's entries that belong to
 * one draw, and returns the next entry.
 */
export function spanKernel({ samples, grid, interpolates }: SpanRasterTraits): ModuleBuilder {
  const module = new ModuleBuilder();
  module.define('rasterizeSpans', (p, thread, entry, binEnd) => {
    const [setups, list] = [i32.add(thread, THREAD.setups), i32.add(thread, THREAD.quads)];
    // The quads of earlier draws go underneath.
    p.if(i32.ne(i32.load(thread, THREAD.quadsEnd), list), () => p.do(callSlot(SLOT.shadeQuads, thread)));

    const [draw, setup, listEnd] = p.lets([i32.load(entry, ENTRY.draw), setups, list]);
    const tile = splatPair(thread, THREAD.tile);
    const inTile = (field: number) => splatPair(draw, field).map((pixel, axis) => i32x4.sub(pixel, tile[axis]));
    const bounds = {
      low: inTile(DRAW.low).map((pixel) => i32x4.maxS(pixel, 0)),
      high: inTile(DRAW.high).map((pixel) => i32x4.minS(pixel, TILE_SIZE - 1)),
    };
    const origin = tile.map((pixel) => i32x4.shl(pixel, grid.bits));
    const writer = { p, samples, grid, thread, draw, entry, binEnd, origin, bounds, setup, listEnd };

    const most = p.let(4);
    const addSome = () => {
      const before = p.let(entry);
      if (!interpolates) addRectangles(writer);
      p.if(i32.eq(entry, before), () => {
        // A lone triangle puts the search for pairs out of step. Taking three and four in turn brings it back.
        if (!interpolates) p.set(most, i32.sub(7, most));
        addTriangles(writer, most, interpolates);
      });
      p.advance(setup, SETUP.bytes);
    };
    const hasRoom = i32.and(
      i32.ltU(i32.sub(setup, setups), (MOST_SHAPES / 4) * SETUP.bytes),
      i32.ltU(i32.sub(listEnd, list), MOST_LIST_BYTES),
    );
    p.repeat(addSome, i32.and(i32.and(i32.ltU(entry, binEnd), hasRoom), i32.eq(i32.load(entry, ENTRY.draw), draw)));

    p.do(i32.store(thread, THREAD.quadsEnd, listEnd));
    p.if(i32.ne(listEnd, list), () => p.do(callSlot(i32.load(draw, DRAW.shadeSlot), thread, list)));
    emptyLists(p, thread);
    p.return(entry);
  });
  return module;
}
