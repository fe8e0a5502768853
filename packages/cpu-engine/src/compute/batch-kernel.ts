import { atomics, callSlot, type Expr, i32, ModuleBuilder, type Procedure } from '@tercet/wasm/internal';
import { THREAD } from '../layout/records.ts';
import { BATCH, DISPATCH } from './records.ts';

/** How often a thread polls before it sleeps. That takes about as long as waking a thread does. */
const SPINS = 20000;

function takeChunks(p: Procedure, dispatch: Expr, scratch: Expr, chunks: Expr): void {
  const field = (offset: number) => i32.load(dispatch, offset);
  p.loop((leaveIf) => {
    const chunk = p.let(atomics.add(dispatch, DISPATCH.chunksTaken, 1));
    leaveIf(i32.geU(chunk, chunks));
    const first = i32.mul(chunk, field(DISPATCH.chunkUnits));
    const count = i32.minU(field(DISPATCH.chunkUnits), i32.sub(field(DISPATCH.units), first));
    p.do(callSlot(field(DISPATCH.slot), scratch, dispatch, first, count));
    p.if(i32.eq(i32.add(atomics.add(dispatch, DISPATCH.chunksDone, 1), 1), chunks), () =>
      p.if(atomics.load(dispatch, DISPATCH.sleepers), () => p.do(atomics.notify(dispatch, DISPATCH.chunksDone, -1))),
    );
  });
}

/** It waits for the work and not for the other threads, so one that starts late holds none of them up. */
function awaitChunks(p: Procedure, dispatch: Expr, chunks: Expr): void {
  const spins = p.let(SPINS);
  p.loop((leaveIf) => {
    const done = p.let(atomics.load(dispatch, DISPATCH.chunksDone));
    leaveIf(i32.eq(done, chunks));
    p.if(
      spins,
      () => p.advance(spins, -1),
      () => p.do(atomics.store(dispatch, DISPATCH.sleepers, 1), atomics.wait(dispatch, DISPATCH.chunksDone, done)),
    );
  });
}

/**
 * `runBatch(thread, batch)`, which every thread runs. The engine moves a function to its optimising compiler only
 * between calls, so the shader is called once for each chunk.
 */
export function batchKernel(): ModuleBuilder {
  const module = new ModuleBuilder();
  module.define('runBatch', (p, thread, batch) => {
    const field = (offset: number) => i32.load(batch, offset);
    const index = i32.load(thread, THREAD.index);
    const own = i32.mul(index, field(BATCH.scratchBytes));
    const [scratch, end] = p.lets([i32.add(field(BATCH.scratch), own), field(BATCH.dispatchesEnd)]);
    p.for(field(BATCH.dispatches), end, DISPATCH.bytes, (dispatch) => {
      const chunks = p.let(i32.load(dispatch, DISPATCH.chunks));
      p.if(i32.ltU(index, i32.load(dispatch, DISPATCH.threads)), () => takeChunks(p, dispatch, scratch, chunks));
      p.if(i32.ltU(i32.add(dispatch, DISPATCH.bytes), end), () => awaitChunks(p, dispatch, chunks));
    });
  });
  return module;
}
