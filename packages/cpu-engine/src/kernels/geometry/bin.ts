import {
  acrossLanes,
  type Callable,
  type Expr,
  f32x4,
  i32,
  i32x4,
  type ModuleBuilder,
  times,
  v128,
} from '@tercet/wasm/internal';
import { ENTRY, JOB, MAX_BIN_ENTRIES, THREAD } from '../../layout/records.ts';

/**
 * `binTriangles(thread, job)` sorts the triangles that survived culling into a bin for each tile, in the thread's
 * arena. It is a counting sort, which keeps their order.
 */
export function defineBinTriangles(module: ModuleBuilder): Callable {
  return module.define('binTriangles', (p, thread, job) => {
    const count = p.let(i32.load(thread, THREAD.survivorCount));
    p.if(i32.eqz(count), () => {
      p.do(i32.store(job, JOB.across, 0));
      p.return();
    });
    const bound = (i: number) =>
      acrossLanes(v128.load(thread, THREAD.tileBounds + 16 * i), i < 2 ? i32x4.minU : i32x4.maxU);
    const [left, top, right, bottom] = p.lets(times(4, (i) => i32x4.lane(bound(i), 0)));
    const [across, down] = p.lets([i32.add(i32.sub(right, left), 1), i32.add(i32.sub(bottom, top), 1)]);
    const needed = acrossLanes(v128.load(thread, THREAD.entryCount), f32x4.add);
    const binned = p.let(i32.and(v128.anyTrue(f32x4.le(needed, MAX_BIN_ENTRIES)), i32.gtU(i32.mul(across, down), 1)));
    const bins = p.let(i32.load(thread, THREAD.cursor));
    const binsEnd = p.let(i32.add(bins, i32.shl(i32.select(binned, i32.mul(across, down), 1), 2)));
    const end = p.let(i32.and(i32.add(binsEnd, 4 + 15), -16));
    const fields = { left, top, across, down, bins, binStep: i32.shl(binned, 2) };
    p.do(...Object.entries(fields).map(([name, value]) => i32.store(job, JOB[name as keyof typeof fields], value)));

    const rowBytes = p.let(i32.shl(across, 2));
    const origin = p.let(i32.sub(bins, i32.add(i32.mul(top, rowBytes), i32.shl(left, 2))));
    const survivor = (i: Expr) => v128.load(i32.add(thread, i32.mul(i, ENTRY.bytes)), THREAD.survivors);
    const eachBin = (i: Expr, visit: (bin: Expr) => void) => {
      const tiles = p.let(i32.add(thread, i32.shl(i, 2)));
      const [x0, y0, x1, y1] = times(4, (byte) => i32.load8(tiles, THREAD.survivorTiles + byte));
      const binAt = (x: Expr, y: Expr) => i32.add(origin, i32.add(i32.mul(y, rowBytes), i32.shl(x, 2)));
      p.if(
        i32.eq(i32.load16(tiles, THREAD.survivorTiles), i32.load16(tiles, THREAD.survivorTiles + 2)),
        () => visit(p.let(binAt(x0, y0))),
        () => p.for(y0, i32.add(y1, 1), 1, (y) => p.for(binAt(x0, y), i32.add(binAt(x1, y), 4), 4, visit)),
      );
    };

    p.if(
      binned,
      () => {
        p.for(bins, binsEnd, 16, (bin) => p.do(v128.store(bin, 0, 0)));
        p.for(0, count, 1, (i) => eachBin(i, (bin) => p.do(i32.store(bin, 0, i32.add(i32.load(bin), ENTRY.bytes)))));
        p.for(bins, binsEnd, 4, (bin) => {
          p.advance(end, i32.load(bin));
          p.do(i32.store(bin, 0, end));
        });
        // Bins are filled from the back, so the pointer to each bin's end finishes at its start.
        p.repeat(() => {
          p.advance(count, -1);
          eachBin(count, (bin) => {
            const entry = i32.sub(i32.load(bin), ENTRY.bytes);
            p.do(i32.store(bin, 0, entry), v128.store(entry, 0, survivor(count)));
          });
        }, count);
      },
      () => {
        p.do(i32.store(bins, 0, end));
        p.for(0, count, 1, (i) => {
          p.do(v128.store(end, 0, survivor(i)));
          p.advance(end, ENTRY.bytes);
        });
      },
    );
    p.do(i32.store(binsEnd, 0, end), i32.store(thread, THREAD.cursor, end));
  });
}
