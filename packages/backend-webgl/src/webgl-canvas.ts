import type { WebglTexture } from './webgl-texture.ts';

export function present(gl: WebGL2RenderingContext, source: WebglTexture): void {
  const { canvas } = gl;
  const { width, height } = source.handle;
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  source.bindFramebuffer(gl.READ_FRAMEBUFFER);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  // Textures have their top row first, and the canvas its bottom row. A browser may make a huge canvas smaller.
  const { drawingBufferWidth: right, drawingBufferHeight: top } = gl;
  gl.blitFramebuffer(0, 0, width, height, 0, top, right, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST);
}
