import { type Callable, callSlot, i32, type ModuleBuilder, times, v128 } from '@tercet/wasm/internal';
import { DRAW, PASS, THREAD } from '../../layout/records.ts';
import { defineBinTriangles } from './bin.ts';
import { defineClipTriangles } from './clip.ts';
import { defineCullTriangles } from './cull.ts';
import { defineListVertices } from './indices.ts';

/** `runJob(thread, index, job)` takes one run of a pass's triangles, of any number of draws, from indices to bins. */
export function defineRunJob(module: ModuleBuilder): Callable {
  defineListVertices(module);
  defineClipTriangles(module);
  const cullTriangles = defineCullTriangles(module);
  const binTriangles = defineBinTriangles(module);

  return module.define('runJob', (p, thread, index, job) => {
    const pass = p.let(i32.load(thread, THREAD.pass));
    const size = i32.load(pass, PASS.jobTriangles);
    const triangle = p.let(i32.mul(index, size));
    const end = p.let(i32.minU(i32.add(triangle, size), i32.load(pass, PASS.triangles)));
    p.do(
      i32.store(thread, THREAD.survivorCount, 0),
      v128.store(thread, THREAD.entryCount, 0),
      ...times(4, (i) => v128.store(thread, THREAD.tileBounds + 16 * i, i < 2 ? -1 : 0)),
    );

    // A binary search for the draw that the job starts in.
    const [draw, candidates] = p.lets([i32.load(pass, PASS.draws), i32.load(pass, PASS.drawCount)]);
    p.while(i32.gtU(candidates, 1), () => {
      const half = p.let(i32.shrU(candidates, 1));
      const middle = i32.add(draw, i32.mul(half, DRAW.bytes));
      p.set(draw, i32.select(i32.leU(i32.load(middle, DRAW.firstTriangle), triangle), middle, draw));
      p.set(candidates, i32.sub(candidates, half));
    });

    p.repeat(
      () => {
        const count = p.let(i32.sub(i32.minU(i32.load(draw, DRAW.endTriangle), end), triangle));
        const first = i32.sub(triangle, i32.load(draw, DRAW.firstTriangle));
        const listEnd = p.let(callSlot(i32.load(draw, DRAW.listSlot), thread, draw, first, count));
        p.advance(triangle, count);
        const vertices = p.let(i32.load(thread, THREAD.cursor));
        const bytes = i32.mul(i32.shrU(listEnd, 2), i32.load(draw, DRAW.vertexBytes));
        p.do(i32.store(thread, THREAD.cursor, i32.add(vertices, bytes)));
        const corners = p.let(i32.add(thread, THREAD.corners));
        p.if(callSlot(i32.load(draw, DRAW.vertexSlot), thread, draw, vertices, listEnd), () => {
          p.set(count, callSlot(i32.load(draw, DRAW.clipSlot), thread, draw, vertices, listEnd, count));
          p.set(corners, i32.add(thread, THREAD.clippedCorners));
        });
        const before = p.let(i32.load(thread, THREAD.survivorCount));
        p.do(cullTriangles(thread, draw, vertices, corners, count));
        p.if(i32.eq(before, i32.load(thread, THREAD.survivorCount)), () =>
          p.do(i32.store(thread, THREAD.cursor, vertices)),
        );
        p.advance(draw, DRAW.bytes);
      },
      i32.ltU(triangle, end),
    );
    p.do(binTriangles(thread, job));
  });
}
