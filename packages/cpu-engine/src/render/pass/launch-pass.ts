import type { Engine, Launch } from '../../host/engine.ts';
import { SLOT, TILE_SIZE } from '../../layout/records.ts';
import { viewWritten } from '../../textures/views.ts';
import { FrameWriter } from '../frame/frame-writer.ts';
import { MIN_JOB_TRIANGLES } from '../frame/pass-plan.ts';
import { attachmentsOf } from './attachments.ts';
import { DrawWriter } from './draw-writer.ts';
import type { RenderPass } from './render-pass.ts';

/** Writes a pass into the heap. Its indirect arguments are read now, so the threads must be idle. */
export function launchRenderPass({ heap, table, pool }: Engine, pass: RenderPass): Iterable<Launch> {
  for (const query of pass.queries) heap.bytes.fill(0, query, query + 8);
  const frame = new FrameWriter(
    heap,
    pass.runs.reduce((sum, { draws }) => sum + draws.length, 0),
  );
  const writer = new DrawWriter(heap, frame, pass);
  for (const { state, draws } of pass.runs) writer.writeRun(state, draws);
  const attachments = attachmentsOf(table, pass, writer.uses);

  // A thread with no tile and no job of its own would only make the others wait for it.
  const tiles = Math.ceil(pass.width / TILE_SIZE) * Math.ceil(pass.height / TILE_SIZE);
  const useful = writer.dependsOnOrder ? 1 : Math.max(tiles, Math.ceil(frame.triangles / MIN_JOB_TRIANGLES));
  const threads = Math.min(pool.size, useful);
  frame.endPass(attachments.targets, threads);
  const record = frame.finish(threads, (bytes) => frame.allocate(bytes));
  const finish = () => {
    frame.free();
    attachments.written();
    for (const view of writer.writtenViews) viewWritten(view);
  };
  return [{ slot: SLOT.drawFrame, record, threads, finish }];
}
