/**
 * The kernel that every thread runs for a frame. A pass is drawn in one or more waves. In each, the threads take
 * geometry jobs until none is left or their arenas are full, wait for one another, and then take tiles. The pixels do
 * not depend on which thread takes what.
 */

import { atomics, type Callable, type Expr, i32, ModuleBuilder, type Procedure } from '@tercet/wasm/internal';
import { CONTROL, FRAME, JOB, PASS, SURFACE, THREAD } from '../layout/records.ts';
import { defineRunJob } from './geometry/job.ts';
import { defineDrawTile, runSteps } from './tiles/tile.ts';

/** How often a thread polls at a barrier before it sleeps. That takes about as long as waking a thread does. */
const SPINS = 20000;

/** `repeatBorder(surface)` fills the border of a level from its opposite sides. */
function defineRepeatBorder(module: ModuleBuilder): Callable {
  return module.define('repeatBorder', (p, surface) => {
    const { origin: o, pitchBytes, texelBytes, width, height } = SURFACE;
    const [origin, pitch, texel, across, down] = p.lets(
      [o, pitchBytes, texelBytes, width, height].map((at) => i32.load(surface, at)),
    );
    const [rowBytes, allBytes] = p.lets([i32.mul(across, texel), i32.mul(down, pitch)]);
    const copyBothWays = (first: Expr, step: Expr, length: Expr) => {
      const before = i32.sub(first, step);
      p.do(
        i32.store(i32.add(first, length), 0, i32.load(first)),
        i32.store(before, 0, i32.load(i32.add(before, length))),
      );
    };
    p.for(origin, i32.add(origin, allBytes), pitch, (row) =>
      p.for(row, i32.add(row, texel), 4, (word) => copyBothWays(word, texel, rowBytes)),
    );
    p.for(i32.sub(origin, texel), i32.add(i32.add(origin, rowBytes), texel), 4, (word) =>
      copyBothWays(word, pitch, allBytes),
    );
  });
}

/** Waits for all the threads. The last to arrive runs `alone` first. */
function barrier(p: Procedure, threads: Expr, alone: () => void): void {
  const passed = p.let(atomics.load(CONTROL.barriersPassed));
  const unchanged = i32.eq(atomics.load(CONTROL.barriersPassed), passed);
  p.if(
    i32.eq(i32.add(atomics.add(CONTROL.arrived, 0, 1), 1), threads),
    () => {
      alone();
      p.do(atomics.store(CONTROL.arrived, 0, 0), atomics.add(CONTROL.barriersPassed, 0, 1));
      p.if(i32.gtU(threads, 1), () => p.do(atomics.notify(CONTROL.barriersPassed, 0, threads)));
    },
    () => {
      const spins = p.let(SPINS);
      p.repeat(() => p.advance(spins, -1), i32.and(unchanged, i32.ne(spins, 0)));
      p.while(unchanged, () => p.do(atomics.wait(CONTROL.barriersPassed, 0, passed)));
    },
  );
}

/** Exports `drawFrame(thread, frame)`, and what the other entries of `SLOT` name. */
export function frameKernel(): ModuleBuilder {
  const module = new ModuleBuilder();
  const runJob = defineRunJob(module);
  const drawTile = defineDrawTile(module);
  defineRepeatBorder(module);

  const drawPass = module.define('drawPass', (p, thread, frame, pass) => {
    const [threads, jobCount] = p.lets([i32.load(frame, FRAME.threads), i32.load(pass, PASS.jobCount)]);
    const arena = p.let(i32.add(i32.load(thread, THREAD.scratch), i32.load(frame, FRAME.arenaOffset)));
    const firstJob = p.let(0);
    p.do(i32.store(thread, THREAD.pass, pass));
    p.repeat(
      () => {
        p.do(i32.store(thread, THREAD.cursor, arena));
        p.loop((leaveIf) => {
          leaveIf(i32.gtU(i32.sub(i32.load(thread, THREAD.cursor), arena), i32.load(frame, FRAME.arenaLimit)));
          const job = p.let(atomics.add(CONTROL.nextJob, 0, 1));
          leaveIf(i32.geU(job, jobCount));
          p.do(runJob(thread, job, i32.add(i32.load(frame, FRAME.jobs), i32.mul(job, JOB.bytes))));
        });
        barrier(p, threads, () => p.do(atomics.store(CONTROL.nextTile, 0, 0)));

        const endJob = p.let(i32.minU(p.let(atomics.load(CONTROL.nextJob)), jobCount));
        p.loop((leaveIf) => {
          const tile = p.let(atomics.add(CONTROL.nextTile, 0, 1));
          leaveIf(i32.geU(tile, i32.load(pass, PASS.tileCount)));
          p.do(drawTile(thread, frame, tile, firstJob, endJob));
        });
        barrier(p, threads, () =>
          p.if(i32.eq(endJob, jobCount), () => {
            p.do(atomics.store(CONTROL.nextJob, 0, 0));
            runSteps(p, pass, PASS.finish);
          }),
        );
        p.set(firstJob, endJob);
      },
      i32.ne(firstJob, jobCount),
    );
  });

  module.define('drawFrame', (p, thread, frame) => {
    p.if(i32.geU(i32.load(thread, THREAD.index), i32.load(frame, FRAME.threads)), () => p.return());
    const offset = i32.mul(i32.load(thread, THREAD.index), i32.load(frame, FRAME.workspaceBytes));
    p.do(i32.store(thread, THREAD.scratch, i32.add(i32.load(frame, FRAME.workspaces), offset)));
    const end = i32.load(frame, FRAME.passesEnd);
    p.for(i32.load(frame, FRAME.passes), end, PASS.bytes, (pass) => p.do(drawPass(thread, frame, pass)));
  });
  return module;
}
