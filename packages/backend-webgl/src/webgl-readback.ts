import { RenderError, type Texels } from '@tercet/commands';
import type { WebglContext } from './webgl-context.ts';
import type { WebglTexture } from './webgl-texture.ts';

/** Reads through a buffer and a fence, so that the page's thread does not wait for the GPU. */
export async function readTexture({ gl, lost }: WebglContext, texture: WebglTexture, into: Texels): Promise<void> {
  const { width, height, format } = texture.handle;
  // Four channels are the one form in which every driver must read.
  const texels = format === 'r32float' ? new Float32Array(width * height * 4) : into;
  const buffer = gl.createBuffer();
  texture.bindFramebuffer(gl.READ_FRAMEBUFFER);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, texels.byteLength, gl.STREAM_READ);
  gl.readPixels(0, 0, width, height, gl.RGBA, format === 'rgba8unorm' ? gl.UNSIGNED_BYTE : gl.FLOAT, 0);
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
    await new Promise((resolve) => setTimeout(resolve));

  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, texels);
  gl.deleteSync(fence);
  gl.deleteBuffer(buffer);
  // Errors are asked for only here, where the driver has finished its work and asking costs little.
  const error = gl.getError();
  if (gl.isContextLost()) throw new RenderError('device-lost', `The pixels were not read: ${await lost}.`);
  if (error) {
    const cause = error === gl.OUT_OF_MEMORY ? 'it is out of memory' : `error 0x${error.toString(16)}`;
    throw new RenderError('driver-error', `WebGL refused to draw: ${cause}.`);
  }
  if (texels !== into) for (let i = 0; i < into.length; i++) into[i] = texels[4 * i];
}
