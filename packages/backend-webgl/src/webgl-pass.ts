import type { Draw, Pass } from '@tercet/commands';
import { levelSize } from '@tercet/commands/internal';
import type { WebglBindings } from './webgl-bindings.ts';
import type { WebglContext } from './webgl-context.ts';
import type { WebglCopy } from './webgl-copy.ts';
import type { WebglPipeline } from './webgl-pipeline.ts';

/** What a backend holds. */
export interface WebglResources {
  readonly bindings: WebglBindings;
  /** By resource id. */
  readonly pipelines: WebglPipeline[];
  readonly copy: WebglCopy;
}

/** Gives regl each run of draws that share a pipeline as one batch. */
function drawRuns(pipelines: readonly WebglPipeline[], draws: readonly Draw[]): void {
  for (let start = 0, end = 0; start < draws.length; start = end) {
    const { pipeline } = draws[start];
    while (end < draws.length && draws[end].pipeline === pipeline) end++;
    pipelines[pipeline.id].command(draws.slice(start, end));
  }
}

export function drawPass({ gl, regl }: WebglContext, { bindings, pipelines, copy }: WebglResources, pass: Pass): void {
  const { samples, depth, clear, level = 0 } = pass;
  const { width, height } = levelSize(pass.target, level);
  const target = bindings.textures[pass.target.id];
  // Back to regl's defaults, in which depth can be cleared. It then leaves the framebuffer and the viewport alone.
  regl.poll();
  target.bindFramebuffer(gl.FRAMEBUFFER, samples, depth, level);
  gl.viewport(0, 0, width, height);
  if (depth) gl.clearBufferfv(gl.DEPTH, 0, [0]);
  if (clear) gl.clearBufferfv(gl.COLOR, 0, clear as unknown as number[]);
  else if (samples > 1) copy.draw(target);
  try {
    drawRuns(pipelines, pass.draws);
  } finally {
    bindings.reset();
  }

  // Tiled GPUs need not store what is invalidated.
  const spent: GLenum[] = depth ? [gl.DEPTH_ATTACHMENT] : [];
  if (samples > 1) {
    target.bindFramebuffer(gl.DRAW_FRAMEBUFFER);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    spent.push(gl.COLOR_ATTACHMENT0);
  }
  if (spent.length) gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, spent);
}
