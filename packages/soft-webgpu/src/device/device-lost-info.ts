import { defineInterface, INTERNAL, internalOf, PlatformObject } from '../idl/interfaces.ts';
import type { Loss } from './queue-timeline.ts';

export class GPUDeviceLostInfo extends PlatformObject<Loss> {
  static {
    defineInterface(GPUDeviceLostInfo, 'GPUDeviceLostInfo');
  }

  get reason(): GPUDeviceLostReason {
    return internalOf(this).reason;
  }

  get message(): string {
    return internalOf(this).message;
  }
}

export const lostInfo = (loss: Loss): GPUDeviceLostInfo => new GPUDeviceLostInfo(INTERNAL, loss);
