import { type Callable, callSlot, type Expr, i32, type ModuleBuilder, type Procedure } from '@tercet/wasm/internal';
import { DRAW, ENTRY, FRAME, JOB, PASS, STEP, THREAD, TILE_SHIFT } from '../../layout/records.ts';
import { defineShadeQuads, emptyLists } from './shade-quads.ts';

/** Calls each step of the list at an offset in a `PASS`. */
export function runSteps(p: Procedure, pass: Expr, list: number, ...args: Expr[]): void {
  p.for(i32.load(pass, list), i32.load(pass, list + 4), STEP.bytes, (step) =>
    p.do(callSlot(i32.load(step, STEP.slot), step, ...args)),
  );
}

/** `drawTile(thread, frame, tile, firstJob, endJob)` draws one wave's triangles in one tile, in their order. */
export function defineDrawTile(module: ModuleBuilder): Callable {
  const shadeQuads = defineShadeQuads(module);
  return module.define('drawTile', (p, thread, frame, tile, firstJob, endJob) => {
    const pass = p.let(i32.load(thread, THREAD.pass));
    const field = (offset: number): Expr => i32.load(pass, offset);
    const x = p.let(i32.remU(tile, field(PASS.tilesAcross)));
    const y = p.let(i32.add(i32.divU(tile, field(PASS.tilesAcross)), i32.shrU(field(PASS.top), TILE_SHIFT)));
    const isLast = p.let(i32.eq(endJob, field(PASS.jobCount)));
    const isOnly = p.let(i32.and(isLast, i32.eqz(firstJob)));
    const stored = i32.add(i32.load(frame, FRAME.tileStore), i32.mul(tile, field(PASS.tileBytes)));
    const own = i32.add(i32.load(thread, THREAD.scratch), i32.load(frame, FRAME.tileOffset));
    const color = i32.select(isOnly, own, stored);
    p.do(
      i32.store(thread, THREAD.tile, i32.shl(x, TILE_SHIFT)),
      i32.store(thread, THREAD.tile + 4, i32.shl(y, TILE_SHIFT)),
      i32.store(thread, THREAD.color, color),
      i32.store(thread, THREAD.depth, i32.add(color, field(PASS.colorBytes))),
    );
    emptyLists(p, thread);

    // A tile is opened by its first triangle, unless later waves may need it.
    const isOpen = p.let(i32.ne(firstJob, 0));
    const open = () =>
      p.if(i32.eqz(isOpen), () => {
        runSteps(p, pass, PASS.open, thread);
        p.set(isOpen, 1);
      });
    p.if(i32.eqz(isOnly), open);

    const jobAt = (index: Expr) => i32.add(i32.load(frame, FRAME.jobs), i32.mul(index, JOB.bytes));
    p.for(jobAt(firstJob), jobAt(endJob), JOB.bytes, (job) => {
      const [column, row] = p.lets([i32.sub(x, i32.load(job, JOB.left)), i32.sub(y, i32.load(job, JOB.top))]);
      const across = i32.load(job, JOB.across);
      p.if(i32.and(i32.ltU(column, across), i32.ltU(row, i32.load(job, JOB.down))), () => {
        const index = i32.add(i32.mul(row, across), column);
        const bin = i32.add(i32.load(job, JOB.bins), i32.mul(index, i32.load(job, JOB.binStep)));
        const [entry, end] = p.lets([i32.load(bin), i32.load(bin, 4)]);
        p.while(i32.ne(entry, end), () => {
          open();
          p.set(entry, callSlot(i32.load(i32.load(entry, ENTRY.draw), DRAW.rasterSlot), thread, entry, end));
        });
      });
    });
    p.if(
      isOpen,
      () => {
        p.do(shadeQuads(thread));
        p.if(isLast, () => runSteps(p, pass, PASS.close, thread));
      },
      () => runSteps(p, pass, PASS.untouched, thread),
    );
  });
}
