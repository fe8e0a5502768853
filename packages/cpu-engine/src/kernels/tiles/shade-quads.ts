import {
  type Callable,
  callSlot,
  type Expr,
  i32,
  type ModuleBuilder,
  type Procedure,
  v128,
} from '@tercet/wasm/internal';
import { DRAW, QUAD, QUAD_BYTES, SETUP, THREAD, TILE_QUADS } from '../../layout/records.ts';

export const drawOfQuad = (quad: Expr, offset = 0): Expr =>
  i32.load(i32.load(quad, offset + QUAD.triangle), SETUP.draw);

export function emptyLists(p: Procedure, thread: Expr): void {
  p.do(
    i32.store(thread, THREAD.setupsEnd, i32.add(thread, THREAD.setups)),
    i32.store(thread, THREAD.quadsEnd, i32.add(thread, THREAD.quads)),
    i32.store(thread, THREAD.anyOpaque, 0),
  );
}

/**
 * Walks back from the last quad and removes the samples that a later opaque quad covers. Returns the new first quad.
 */
function dropHidden(p: Procedure, thread: Expr, first: Expr, end: Expr): Expr {
  p.for(thread, i32.add(thread, TILE_QUADS * 2), 16, (at) => p.do(v128.store(at, THREAD.hidden, 0)));
  const [from, to] = p.lets([end, end]);
  p.repeat(
    () => {
      p.advance(from, -QUAD_BYTES);
      const [triangle, word] = p.lets([i32.load(from, QUAD.triangle), i32.load(from, QUAD.coverage)]);
      const slot = p.let(i32.add(thread, i32.shrU(word, 20)));
      const hidden = p.let(i32.load16(slot, THREAD.hidden));
      const visible = p.let(i32.and(word, i32.xor(hidden, -1)));
      const kept = i32.sub(to, QUAD_BYTES);
      p.do(
        i32.store16(slot, THREAD.hidden, i32.or(hidden, i32.and(word, i32.shrS(i32.shl(word, 15), 31)))),
        i32.store(kept, QUAD.triangle, triangle),
        i32.store(kept, QUAD.coverage, visible),
      );
      p.set(to, i32.select(i32.and(visible, 0xffff), kept, to));
    },
    i32.ne(from, first),
  );
  return to;
}

/** `shadeQuads(thread)` shades, in order, the waiting quads that can still be seen. */
export function defineShadeQuads(module: ModuleBuilder): Callable {
  return module.define('shadeQuads', (p, thread) => {
    const [quad, end] = p.lets([i32.add(thread, THREAD.quads), i32.load(thread, THREAD.quadsEnd)]);
    p.if(i32.and(i32.ne(quad, end), i32.load(thread, THREAD.anyOpaque)), () =>
      p.set(quad, dropHidden(p, thread, quad, end)),
    );
    p.do(i32.store(end, QUAD.triangle, i32.add(thread, THREAD.noSetup)));
    p.while(i32.ne(quad, end), () => p.set(quad, callSlot(i32.load(drawOfQuad(quad), DRAW.shadeSlot), thread, quad)));
    emptyLists(p, thread);
  });
}
