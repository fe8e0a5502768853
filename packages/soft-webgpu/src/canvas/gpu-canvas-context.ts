import { defineInterface, PlatformObject } from '../idl/interfaces.ts';

/** Nothing makes one: programs draw to textures, and copy those to buffers. They name it in `instanceof`. */
export class GPUCanvasContext extends PlatformObject<undefined> {
  static {
    defineInterface(GPUCanvasContext, 'GPUCanvasContext');
  }
}
