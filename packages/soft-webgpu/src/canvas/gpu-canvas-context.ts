import { defineInterface, PlatformObject } from '../idl/interfaces.ts';

/** Its methods are in `CanvasContext`, so that a program without a canvas does not load them. */
export class GPUCanvasContext extends PlatformObject<undefined> {
  static {
    defineInterface(GPUCanvasContext, 'GPUCanvasContext');
  }
}
